package rakeness.cli.capture;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.board.SignalPath;
import rakeness.capture.Capture;
import rakeness.capture.CaptureFiles;
import rakeness.capture.CaptureWriter;
import rakeness.capture.Playback;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.options.DeviceOptions;
import rakeness.cli.options.InputOptions;
import rakeness.design.Design;
import rakeness.design.file.DesignFile;
import rakeness.device.Device;
import rakeness.device.LiveDevice;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Shutdown;
import rakeness.support.Text;
import rakeness.workflow.Recorder;

/** Runs a design on a device, and saves its measurements. */
@Command(
    name = "capture",
    description = "Run a design on a device, and save its measurements as SigMF.",
    footer =
        "%nExamples:%n  rakeness capture ecg.design --device verilator --input 100.hea"
            + " --channel MLII -o run%n  rakeness capture ecg.design --device /dev/ttyUSB1 --path ad1"
            + " --duration 60 -o live")
public final class CaptureCommand extends Subcommand {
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
      paramLabel = "FILE",
      description = "The signal to play into the converter, unless a board's --path gives it one.")
  @Nullable Path input;

  @Option(names = "--windows", paramLabel = "K", description = "Stop after this many windows.")
  @Nullable Long windows;

  @Option(
      names = "--duration",
      paramLabel = "SECONDS",
      description = "Stop after this much signal. Ctrl-C also ends a capture in good order.")
  @Nullable Double seconds;

  @Option(names = "--force", description = "Replace a capture of the same name.")
  boolean force;

  @Mixin DeviceOptions deviceFlags;
  @Mixin InputOptions inputOptions;

  @Override
  public Result run(Feedback feedback) {
    DesignFile design = DesignFile.read(designPath);
    CaptureFiles files = CaptureFiles.named(output);
    Double rateHz = rateHz(design.design());
    long limit = windowLimit(design.design(), rateHz);
    if (input == null && deviceFlags.path == SignalPath.STREAM) {
      throw new InputException(
          "There is no signal; give --input FILE, or --path ad1 or external for a board's own.");
    }
    Playback playback =
        input == null
            ? null
            : Playback.survey(design, input, inputOptions.toReadOptions(), limit, feedback);
    CaptureWriter.requireFree(files, force);
    try (Device device = deviceFlags.open(design.design(), rateHz, feedback);
        Shutdown.Deferral interruption = new Shutdown.Deferral()) {
      Recorder recorder = new Recorder(files, force, interruption, feedback);
      if (playback != null) {
        recorder.play(playback, device);
      } else {
        // Only boards open with a live path, and only at a known rate.
        recorder.listen(design, (LiveDevice) device, Objects.requireNonNull(rateHz), limit);
      }
    }
    Capture capture = Capture.open(files.meta(), feedback);
    CaptureSummary.warnOfSaturation(capture, feedback);
    return CaptureSummary.of(capture)
        .field("output", files.meta().toString())
        .status(capture.missingWindows() > 0 ? DATA_MISSING : DONE);
  }

  /** The rate that the converter runs at: the design's, or else that of --rate. */
  private @Nullable Double rateHz(Design design) {
    Double designed = design.signal().info().sampleRateHz();
    Double given = inputOptions.rateHz;
    if (input == null && designed != null && given != null && !designed.equals(given)) {
      throw new InputException(
          Text.format(
              "The design is for %s Hz; leave out --rate, or make a design for %s Hz.",
              Text.number(designed), Text.number(given)));
    }
    return designed != null ? designed : given;
  }

  private long windowLimit(Design design, @Nullable Double rateHz) {
    if (windows != null && windows < 1) {
      throw new InputException("--windows is " + windows + "; give 1 or more.");
    }
    long limit = Math.min(Objects.requireNonNullElse(windows, Long.MAX_VALUE), Recorder.ENDLESS);
    if (seconds == null) {
      return limit;
    }
    if (!(seconds > 0)) {
      throw new InputException("--duration is " + Text.number(seconds) + "; give more than 0.");
    }
    if (rateHz == null) {
      throw new InputException("The design has no sample rate; give --rate, or --windows instead.");
    }
    double samples = Math.max(1, Math.rint(seconds * rateHz));
    return Math.min(limit, (long) Math.ceil(samples / design.windowLength()));
  }
}
