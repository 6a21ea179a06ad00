package rakeness.calibration;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import rakeness.capture.Capture;
import rakeness.capture.CaptureReader;
import rakeness.design.Design;
import rakeness.frontend.Calibration;
import rakeness.frontend.LaneResponse;
import rakeness.frontend.WindowCodes;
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

  /** Fits a capture of that file. */
  public static Calibration fit(Design design, Capture capture, Feedback feedback) {
    KnownStimulus stimulus = new KnownStimulus(design.image());
    KnownWindows trials = new KnownWindows(design.image());
    int length = design.windowLength();
    int delay = capture.provenance().delaySamples();
    try (CaptureReader measurements = capture.measurements()) {
      while (measurements.hasNext() && trials.size() < KnownStimulus.MAX_WINDOWS) {
        WindowCodes measurement = measurements.next();
        long first = measurement.window() + Math.floorDiv(delay, length);
        int skipped = Math.floorMod(delay, length);
        short[] samples = Arrays.copyOfRange(stimulus.window(first), skipped, skipped + length);
        System.arraycopy(stimulus.window(first + 1), 0, samples, length - skipped, skipped);
        trials.add(samples, measurement);
      }
    }
    if (trials.size() < KnownStimulus.MIN_WINDOWS) {
      throw new InputException(
          Text.format(
              "%s has %d windows; capture %d or more for a calibration.",
              capture.files().meta(), trials.size(), KnownStimulus.MIN_WINDOWS));
    }
    Calibration calibration = Calibrator.fit(trials, feedback);
    if (calibration.lanes().stream().noneMatch(LaneResponse::works)) {
      throw new InputException(
          "No lane in "
              + capture.files().meta()
              + " follows the calibration stimulus; play the file from 'calibrate"
              + " --write-stimulus', and give it to 'import' as --stimulus.");
    }
    return calibration;
  }
}
