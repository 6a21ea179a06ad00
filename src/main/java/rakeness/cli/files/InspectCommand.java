package rakeness.cli.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.calibration.CalibrationFile;
import rakeness.capture.Capture;
import rakeness.capture.CaptureFiles;
import rakeness.capture.CaptureReader;
import rakeness.cli.capture.CalibrationSummary;
import rakeness.cli.capture.CaptureSummary;
import rakeness.cli.console.Outputs;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.design.DesignSummary;
import rakeness.cli.design.RomSummary;
import rakeness.cli.design.RowAnalysisSummary;
import rakeness.cli.options.InputOptions;
import rakeness.design.RowAnalysis;
import rakeness.design.file.DesignFile;
import rakeness.frontend.FrontEnd;
import rakeness.frontend.FrontEndFile;
import rakeness.report.DesignReport;
import rakeness.report.Page;
import rakeness.report.RowAnalysisReport;
import rakeness.rom.RomFiles;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Workers;

/** Shows what any file that rakeness reads holds. */
@Command(
    name = "inspect",
    description =
        "Check a signal, design, ROM image, capture, calibration or front end, and show what it holds.",
    footer = "%nExample:%n  rakeness inspect ecg.design")
public final class InspectCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The file to look at.")
  Path file;

  @Option(
      names = "--basis",
      paramLabel = "NAME_OR_FILE",
      description = "For a design: the atoms for coherence and RI (default: sym4, or pixels).")
  @Nullable String basis;

  @Option(
      names = "--sparsity",
      split = ",",
      paramLabel = "K",
      description = "For a design: where to find the RI constant (default: 2 and M/4).")
  List<Integer> sparsities = new ArrayList<>();

  @Option(
      names = "--report",
      paramLabel = "F.html",
      description = "For a design: draw its spectra, correlations and eigenvalues.")
  @Nullable Path report;

  @Mixin InputOptions inputOptions;

  @Override
  public Result run(Feedback feedback) {
    if (DesignFile.looksLikeDesign(file)) {
      return inspectDesign(feedback);
    }
    if (basis != null || report != null || !sparsities.isEmpty()) {
      throw new InputException(
          file + " is not a design; leave out --basis, --sparsity and --report.");
    }
    if (CaptureFiles.isCapture(file)
        || (!Files.exists(file) && Files.exists(CaptureFiles.named(file).meta()))) {
      Capture capture = Capture.open(file, feedback);
      try (CaptureReader measurements = capture.measurements()) {
        measurements.forEachRemaining(checked -> {});
      }
      return CaptureSummary.of(capture);
    }
    if (CalibrationFile.looksLikeCalibration(file)) {
      return CalibrationSummary.of(CalibrationFile.read(file));
    }
    if (FrontEndFile.looksLikeFrontEnd(file)) {
      return FrontEndSummary.of(FrontEnd.named(file.toString()));
    }
    if (RomFiles.looksLikeRom(file)) {
      return RomSummary.of(RomFiles.read(file));
    }
    return SignalInspection.of(file, inputOptions.toReadOptions(), feedback);
  }

  private Result inspectDesign(Feedback feedback) {
    Outputs.requireSeparate(new Path[] {file}, report);
    DesignFile read = DesignFile.read(file);
    RowAnalysis diagnostics =
        RowAnalysis.of(read.design(), basis, sparsities, Workers.allCores(), feedback);
    Result result = DesignSummary.of(read);
    RowAnalysisSummary.addTo(result, diagnostics);
    if (report != null) {
      Page page = new Page("Design " + file.getFileName());
      DesignReport.addTo(page, read.design());
      RowAnalysisReport.addTo(page, read.design(), diagnostics);
      page.write(report);
      result.field("report", report.toString()).line("Wrote %s", report);
    }
    return result;
  }
}
