package rakeness.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import rakeness.chips.RomImage;
import rakeness.device.Device;
import rakeness.frontend.Calibration;
import rakeness.frontend.LaneResponse;
import rakeness.support.DeviceException;
import rakeness.support.Feedback;

/**
 * Measures a front end from its codes alone. The lanes are fitted one by one; what they all leave
 * unexplained at the same code is the ADC's INL, and with that known they are fitted again.
 */
public final class Calibrator {
  private static final int INL_POINTS = 33;

  /** Ties each INL point to its neighbours as firmly as this many readings would. */
  private static final double INL_SMOOTHING = 10;

  /** The share of a reading that the lane's model may miss before it is taken for clipped. */
  private static final double SLACK = 0.005;

  private static final double SLACK_BEFORE_INL = 0.02;

  private Calibrator() {}

  /** Plays the {@link KnownStimulus}, and fails if no lane follows it. */
  public static Calibration measure(Device device, RomImage image, Feedback feedback) {
    return measure(device, image, KnownStimulus.DEFAULT_WINDOWS, feedback);
  }

  public static Calibration measure(Device device, RomImage image, int windows, Feedback feedback) {
    List<short[]> stimulus =
        IntStream.range(0, windows).mapToObj(new KnownStimulus(image)::window).toList();
    KnownWindows trials = new KnownWindows(image);
    try (Feedback.Task task = feedback.task("Measuring", windows)) {
      device.run(
          image,
          stimulus.iterator(),
          measurement -> {
            trials.add(stimulus.get((int) measurement.window()), measurement);
            task.advance(1);
          });
    }
    if (trials.size() < windows / 2) {
      throw new DeviceException(
          device.name() + " lost most of the windows; check the link, and calibrate again.");
    }
    Calibration calibration = fit(trials, feedback);
    if (calibration.lanes().stream().noneMatch(LaneResponse::works)) {
      throw new DeviceException(
          "No lane of "
              + device.name()
              + " follows the stimulus; check the front end's power, input and rails.");
    }
    return calibration;
  }

  /** Fits any known windows that are varied enough. It may find that no lane works. */
  public static Calibration fit(KnownWindows trials, Feedback feedback) {
    Calibration nominal = Calibration.nominal(trials.image());
    try (Feedback.Task task = feedback.task("Fitting", 2L * nominal.lanes().size())) {
      Regression inl = smoothInl();
      for (int lane = 0; lane < nominal.lanes().size(); lane++) {
        for (LaneFit.Residual residual :
            new LaneFit(trials, lane, nominal).fit(SLACK_BEFORE_INL).residuals()) {
          inl.add(neighbours(residual.predicted(), trials.image().adcBits()), residual.error());
        }
        task.advance(1);
      }
      List<Double> inlCodes = Arrays.stream(inl.solve()).boxed().toList();
      Calibration straight = new Calibration(List.of(), inlCodes, 0);
      List<LaneResponse> lanes = new ArrayList<>();
      Regression adcOffset = new Regression(1);
      for (int lane = 0; lane < nominal.lanes().size(); lane++) {
        LaneFit.Outcome outcome = new LaneFit(trials, lane, straight).fit(SLACK);
        lanes.add(outcome.response());
        for (LaneFit.Crossing crossing : outcome.crossings()) {
          adcOffset.add(
              new double[] {crossing.shareToCome() / crossing.deviation()},
              crossing.error() / crossing.deviation());
        }
        task.advance(1);
      }
      return new Calibration(Outliers.mark(lanes), inlCodes, adcOffset.solve()[0]);
    }
  }

  private static Regression smoothInl() {
    Regression inl = new Regression(INL_POINTS);
    for (int point = 1; point < INL_POINTS; point++) {
      double[] difference = new double[INL_POINTS];
      difference[point] = Math.sqrt(INL_SMOOTHING);
      difference[point - 1] = -difference[point];
      inl.add(difference, 0);
    }
    return inl;
  }

  /** The weights that interpolate the INL at a code. */
  private static double[] neighbours(double code, int adcBits) {
    double share = Math.max(0, Math.min(1, Math.scalb(code, -adcBits) + 0.5));
    double[] weights = new double[INL_POINTS];
    Arrays.setAll(weights, point -> Math.max(0, 1 - Math.abs(share * (INL_POINTS - 1) - point)));
    return weights;
  }
}
