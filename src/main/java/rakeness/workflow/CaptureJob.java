package rakeness.workflow;

import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import rakeness.capture.Capture;
import rakeness.capture.CaptureFiles;
import rakeness.capture.CaptureWriter;
import rakeness.capture.Playback;
import rakeness.design.Design;
import rakeness.design.file.DesignFile;
import rakeness.device.Device;
import rakeness.device.LiveDevice;
import rakeness.frontend.WindowCodes;
import rakeness.signal.SampleSource;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Shutdown;
import rakeness.support.Text;
import rakeness.workflow.request.DeviceSource;
import rakeness.workflow.request.SignalInput;

/**
 * Runs a design on a device, and saves its measurements.
 *
 * @param input null for a device's own input
 * @param givenRateHz the sample rate, where the design has none
 * @param windows the most windows to take
 * @param seconds the most signal to take
 * @param replace whether a capture of the same name may go
 */
public record CaptureJob(
    DesignFile design,
    DeviceSource device,
    @Nullable SignalInput input,
    @Nullable Double givenRateHz,
    @Nullable Long windows,
    @Nullable Double seconds,
    CaptureFiles files,
    boolean replace) {
  /** Beyond this share of saturated measurements, the loss is worth a new design. */
  private static final double NOTABLE_SATURATION = 0.05;

  /** Follows a capture on the thread that reads the device, so it must be quick. */
  public interface Watcher {
    /** Sees each window once it is saved. */
    default void saved(WindowCodes codes) {}

    /** Is told the faults on the device's link so far, with each window. */
    default void linkFaults(long count) {}

    /** Whether to end the capture in good order. It is asked many times a second. */
    default boolean wantsStop() {
      return false;
    }
  }

  /** Takes whether Ctrl-C ends the capture in good order, in place of the program. */
  public Capture run(Watcher watcher, boolean stopsOnSignal, Feedback feedback) {
    Double rateHz = rateHz(design.design());
    long limit = windowLimit(design.design(), rateHz);
    DeviceSource source = input == null ? device.joining(design.design(), feedback) : device;
    if (input == null && !source.isLive()) {
      throw new InputException(
          "There is no signal; give --input FILE, or --path ad1 or external for a board's own.");
    }
    new FileGuard()
        .reads(design.path())
        .reads(device.filesRead())
        .reads(input == null ? List.of() : input.files())
        .writes(files.all())
        .writes(device.filesWritten());
    SignalInput.Flowing flow = input instanceof SignalInput.Flowing once ? once : null;
    Playback playback =
        input == null || flow != null ? null : input.playback(design, limit, feedback);
    CaptureWriter.requireFree(files, replace);
    try (SampleSource poured = flow == null ? null : flow.open(feedback);
        Device opened = source.open(design.design(), rateHz, feedback);
        Shutdown.Deferral signal = stopsOnSignal ? new Shutdown.Deferral() : null) {
      BooleanSupplier stop = () -> watcher.wantsStop() || (signal != null && signal.getAsBoolean());
      Recorder recorder = new Recorder(design, files, replace, stop, watcher, feedback);
      if (playback != null) {
        recorder.play(playback, opened);
      } else if (poured != null) {
        recorder.pour(poured, opened, limit);
      } else {
        // Only boards open with a live path, and only at a known rate.
        recorder.listen((LiveDevice) opened, Objects.requireNonNull(rateHz), limit);
      }
    }
    Capture capture = Capture.open(files.meta(), feedback);
    warnOfSaturation(capture, feedback);
    return capture;
  }

  static void warnOfSaturation(Capture capture, Feedback feedback) {
    double measurements = (double) capture.totals().rows() * capture.provenance().lanes();
    double share = (double) capture.totals().saturatedMeasurements() / measurements;
    if (share > NOTABLE_SATURATION) {
      feedback.warn(
          Text.format(
              "%.0f%% of the measurements saturated; they still decode, but a design with a larger"
                  + " --peak would do better.",
              100 * share));
    }
  }

  /** The rate that the converter runs at: the design's, or else the given one. */
  private @Nullable Double rateHz(Design design) {
    Double designed = design.signal().info().sampleRateHz();

    if (input == null && designed != null && givenRateHz != null && !designed.equals(givenRateHz)) {
      throw new InputException(
          Text.format(
              "The design is for %s Hz; leave out --rate, or make a design for %s Hz.",
              Text.number(designed), Text.number(givenRateHz)));
    }
    return designed != null ? designed : givenRateHz;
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
