package rakeness.cli;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.capture.Capture;
import rakeness.capture.CaptureFiles;
import rakeness.capture.Playback;
import rakeness.design.DesignFile;
import rakeness.device.Device;
import rakeness.support.Feedback;
import rakeness.support.InputException;

/** Runs a design on a device, and saves its measurements. */
@Command(
    name = "capture",
    description = "Run a design on a device, and save its measurements as SigMF.",
    footer =
        "%nExample:%n  rakeness capture ecg.design --device verilator --input 100.hea"
            + " --channel MLII -o run")
final class CaptureCommand extends Subcommand {
  @Parameters(paramLabel = "X.design", description = "The design to run.")
  Path designPath;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "NAME",
      description = "Writes NAME.sigmf-meta and NAME.sigmf-data.")
  Path output;

  @Option(
      names = "--input",
      required = true,
      paramLabel = "FILE",
      description = "The signal to play into the converter.")
  Path input;

  @Option(names = "--windows", paramLabel = "K", description = "Stop after this many windows.")
  @Nullable Long windows;

  @Option(names = "--force", description = "Replace a capture of the same name.")
  boolean force;

  @Mixin DeviceFlags deviceFlags;
  @Mixin InputOptions inputOptions;

  @Override
  Result run(Feedback feedback) {
    if (windows != null && windows < 1) {
      throw new InputException("--windows is " + windows + "; give 1 or more.");
    }
    DesignFile design = DesignFile.read(designPath);
    Playback playback =
        Playback.survey(
            design,
            input,
            inputOptions.toReadOptions(),
            Objects.requireNonNullElse(windows, Long.MAX_VALUE),
            feedback);
    CaptureFiles files = CaptureFiles.named(output);
    try (Device device = deviceFlags.open(design.design(), feedback)) {
      playback.capture(device, files, force, feedback);
    }
    Capture capture = Capture.open(files.meta(), feedback);
    CaptureSummary.warnOfSaturation(capture, feedback);
    return CaptureSummary.of(capture)
        .field("output", files.meta().toString())
        .status(capture.missingWindows() > 0 ? DATA_MISSING : DONE);
  }
}
