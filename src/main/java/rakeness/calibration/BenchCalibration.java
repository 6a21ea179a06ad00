package rakeness.calibration;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import rakeness.capture.Capture;
import rakeness.design.Design;
import rakeness.frontend.Calibration;
import rakeness.frontend.WindowCodes;
import rakeness.signal.PlayedSignal;
import rakeness.signal.SampleSink;
import rakeness.signal.SignalInfo;
import rakeness.signal.io.Signals;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/** Calibration in two steps, for a front end that only bench instruments can reach. */
public final class BenchCalibration {
  private BenchCalibration() {}

  /** Writes the {@link KnownStimulus} as a signal file in the design's unit. */
  public static void writeStimulus(Design design, int windows, Path path, Feedback feedback) {
    SignalInfo own = design.signal().info();
    SignalInfo info =
        new SignalInfo(path.toString(), "calibration", own.unit(), own.sampleRateHz(), List.of());
    KnownStimulus stimulus = new KnownStimulus(design.image());
    try (SampleSink sink = Signals.create(path, info, feedback)) {
      double[] samples = new double[design.windowLength()];
      for (int window = 0; window < windows; window++) {
        short[] codes = stimulus.window(window);
        Arrays.setAll(samples, chip -> design.sampleStep() * codes[chip]);
        sink.write(samples, 0, samples.length);
      }
      sink.commit();
    }
  }

  /** Fits a capture of that file, and refuses a poor fit. */
  public static Calibration fit(Design design, Capture capture, Feedback feedback) {
    List<WindowCodes> read = capture.first(KnownStimulus.MAX_WINDOWS);
    if (read.size() < KnownStimulus.MIN_WINDOWS) {
      throw new InputException(
          Text.format(
              "%s has %d windows; capture %d or more for a calibration.",
              capture.files().meta(), read.size(), KnownStimulus.MIN_WINDOWS));
    }
    int windows = (int) Math.min(read.get(read.size() - 1).window(), KnownStimulus.MAX_WINDOWS) + 8;
    PlayedSignal played =
        PlayedSignal.of(
                IntStream.range(0, windows)
                    .mapToObj(new KnownStimulus(design.image())::window)
                    .toList())
            .placed(capture.provenance().delaySamples(), capture.provenance().drift());
    Calibrator.Fitted fitted = Calibrator.fit(design.image(), played, read, feedback);
    if (fitted.hasNoLane()) {
      throw new InputException(
          "No lane in "
              + capture.files().meta()
              + " follows the calibration stimulus. "
              + fitted.cause(
                  "Play the file from 'calibrate --write-stimulus', and give it to 'import' as --stimulus."));
    }
    if (fitted.poor()) {
      throw new InputException(
          "The calibration stimulus fits "
              + capture.files().meta()
              + " too poorly for a calibration. "
              + fitted.cause(
                  "Lock the generator's clock to the converter's, or give the stimulus to 'import' as --stimulus; write it with 'stimulus --hold 16', and let the lanes settle."));
    }
    return fitted.calibration();
  }
}
