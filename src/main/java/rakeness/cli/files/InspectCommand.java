package rakeness.cli.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.calibration.CalibrationFile;
import rakeness.cli.capture.CalibrationSummary;
import rakeness.cli.capture.CaptureSummary;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.design.DesignSummary;
import rakeness.cli.design.RomSummary;
import rakeness.cli.design.RowAnalysisSummary;
import rakeness.cli.options.InputOptions;
import rakeness.frontend.FrontEnd;
import rakeness.rom.RomFiles;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.workflow.InspectJob;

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
    InspectJob job = new InspectJob(file);
    InspectJob.Kind kind = job.kind(inputOptions.toReadOptions());
    if (kind != InspectJob.Kind.DESIGN
        && (basis != null || report != null || !sparsities.isEmpty())) {
      throw new InputException(
          file + " is not a design; leave out --basis, --sparsity and --report.");
    }
    return switch (kind) {
      case DESIGN -> describe(job.design(basis, sparsities, report, feedback));
      case CAPTURE -> CaptureSummary.of(job.capture(feedback));
      case CALIBRATION -> CalibrationSummary.of(CalibrationFile.read(file));
      case FRONT_END -> FrontEndSummary.of(FrontEnd.named(file.toString()));
      case ROM -> RomSummary.of(RomFiles.read(file));
      case SIGNAL -> SignalInspection.of(file, inputOptions.toReadOptions(), feedback);
    };
  }

  private Result describe(InspectJob.AnalysedDesign design) {
    Result result = DesignSummary.of(design.file());
    RowAnalysisSummary.addTo(result, design.analysis());
    return report == null
        ? result
        : result.field("report", report.toString()).line("Wrote %s", report);
  }
}
