package rakeness.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import rakeness.capture.Capture;
import rakeness.capture.CaptureFiles;
import rakeness.capture.CaptureReader;
import rakeness.design.DesignFile;
import rakeness.support.Feedback;

/** Shows what any file that rakeness reads holds. */
@Command(
    name = "inspect",
    description = "Check a signal, design, ROM image or capture, and show what it holds.",
    footer = "%nExample:%n  rakeness inspect ecg.design")
final class InspectCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The file to look at.")
  Path file;

  @Mixin InputOptions inputOptions;

  @Override
  Result run(Feedback feedback) {
    if (DesignFile.looksLikeDesign(file)) {
      return DesignSummary.of(DesignFile.read(file));
    }
    if (CaptureFiles.isCapture(file)
        || (!Files.exists(file) && Files.exists(CaptureFiles.named(file).meta()))) {
      Capture capture = Capture.open(file, feedback);
      try (CaptureReader measurements = capture.measurements()) {
        measurements.forEachRemaining(checked -> {});
      }
      return CaptureSummary.of(capture);
    }
    return SignalInspection.of(file, inputOptions.toReadOptions(), feedback);
  }
}
