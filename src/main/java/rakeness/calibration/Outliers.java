package rakeness.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import rakeness.frontend.LaneResponse;

/** Marks the lanes that work, but lie far from the rest by the median absolute deviation. */
final class Outliers {
  private static final int FEWEST_LANES = 8;
  private static final double DEVIATIONS = 6;
  private static final double GAUSSIAN_DEVIATIONS_PER_MAD = 1.4826;

  private Outliers() {}

  static List<LaneResponse> mark(List<LaneResponse> lanes) {
    List<LaneResponse> working = lanes.stream().filter(LaneResponse::works).toList();
    if (working.size() < FEWEST_LANES) {
      return lanes;
    }
    Predicate<LaneResponse> outlying =
        far(working, LaneResponse::gain, 0.01)
            .or(far(working, LaneResponse::droop, 0.01))
            .or(far(working, LaneResponse::offsetCodes, 2))
            .or(far(working, lane -> Math.log(lane.noiseCodes()), Math.log(1.5)));
    return lanes.stream()
        .map(
            lane ->
                lane.works() && outlying.test(lane)
                    ? lane.withHealth(LaneResponse.Health.OUTLYING)
                    : lane)
        .toList();
  }

  /** Takes a distance that is harmless however well the other lanes agree. */
  private static Predicate<LaneResponse> far(
      List<LaneResponse> lanes, ToDoubleFunction<LaneResponse> figure, double harmless) {
    double[] values = lanes.stream().mapToDouble(figure).toArray();
    double middle = new Median().evaluate(values);
    double mad =
        new Median().evaluate(Arrays.stream(values).map(v -> Math.abs(v - middle)).toArray());
    double limit = Math.max(harmless, DEVIATIONS * GAUSSIAN_DEVIATIONS_PER_MAD * mad);
    return lane -> Math.abs(figure.applyAsDouble(lane) - middle) > limit;
  }
}
