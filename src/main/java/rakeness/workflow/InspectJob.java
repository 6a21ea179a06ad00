package rakeness.workflow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rakeness.calibration.CalibrationFile;
import rakeness.capture.Capture;
import rakeness.capture.CaptureFiles;
import rakeness.capture.CaptureReader;
import rakeness.design.Bases;
import rakeness.design.RowAnalysis;
import rakeness.design.file.DesignFile;
import rakeness.frontend.FrontEndFile;
import rakeness.report.DesignReport;
import rakeness.report.Page;
import rakeness.report.RowAnalysisReport;
import rakeness.rom.RomFiles;
import rakeness.signal.io.ReadOptions;
import rakeness.support.Feedback;
import rakeness.support.Workers;

/** Tells what kind of file a path names, and checks it. */
public record InspectJob(Path file) {
  /** The kinds of file that rakeness reads. */
  public enum Kind {
    DESIGN,
    CAPTURE,
    CALIBRATION,
    FRONT_END,
    ROM,
    SIGNAL
  }

  /** A design, and how its rows keep sparse signals apart. */
  public record AnalysedDesign(DesignFile file, RowAnalysis analysis) {}

  /**
   * A flag that says how to read the numbers makes the file a signal, though .mem may name a ROM
   * image.
   */
  public Kind kind(ReadOptions options) {
    return options.raw() != null || options.text().radix() != null ? Kind.SIGNAL : kind();
  }

  public Kind kind() {
    if (DesignFile.looksLikeDesign(file)) {
      return Kind.DESIGN;
    }
    if (CaptureFiles.isCapture(file)
        || (!Files.exists(file) && Files.exists(CaptureFiles.named(file).meta()))) {
      return Kind.CAPTURE;
    }
    if (CalibrationFile.looksLikeCalibration(file)) {
      return Kind.CALIBRATION;
    }
    if (FrontEndFile.looksLikeFrontEnd(file)) {
      return Kind.FRONT_END;
    }
    return RomFiles.looksLikeRom(file) ? Kind.ROM : Kind.SIGNAL;
  }

  /** Reads every window, and so checks it. */
  public Capture capture(Feedback feedback) {
    Capture capture = Capture.open(file, feedback);
    try (CaptureReader measurements = capture.measurements()) {
      measurements.forEachRemaining(checked -> {});
    }
    return capture;
  }

  /** Also draws the design, if a report is named. */
  public AnalysedDesign design(
      @Nullable String basis, List<Integer> sparsities, @Nullable Path report, Feedback feedback) {
    new FileGuard()
        .reads(file, basis == null || Bases.isName(basis) ? null : Path.of(basis))
        .writes(report);
    DesignFile read = DesignFile.read(file);
    RowAnalysis analysis =
        RowAnalysis.of(read.design(), basis, sparsities, Workers.allCores(), feedback);
    if (report != null) {
      Page page = new Page("Design " + file.getFileName());
      DesignReport.addTo(page, read.design());
      RowAnalysisReport.addTo(page, read.design(), analysis);
      page.write(report);
    }
    return new AnalysedDesign(read, analysis);
  }
}
