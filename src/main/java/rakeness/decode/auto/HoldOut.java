package rakeness.decode.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import rakeness.decode.Decoder;
import rakeness.decode.Estimate;
import rakeness.numeric.Vectors;
import rakeness.sensing.MeasurementVector;
import rakeness.sensing.Sensing;
import rakeness.support.Workers;

/**
 * Compares decoders without the original (Ward, 2009): each decodes from most of the lanes, and is
 * judged by how well its result predicts the others.
 */
final class HoldOut {
  /** One lane in this many is held out. */
  private static final int LANES_PER_HELD = 8;

  private final List<MeasurementVector> windows;
  private final List<MeasurementVector> reduced = new ArrayList<>();

  HoldOut(List<MeasurementVector> windows) {
    this.windows = windows;
    IdentityHashMap<Sensing, Sensing> shared = new IdentityHashMap<>();
    for (MeasurementVector window : windows) {
      double[] values = window.values().clone();
      IntStream.range(0, values.length).filter(HoldOut::isHeld).forEach(lane -> values[lane] = 0);
      Sensing sensing =
          shared.computeIfAbsent(window.sensing(), all -> all.without(HoldOut::isHeld));
      reduced.add(new MeasurementVector(window.window(), sensing, values));
    }
  }

  static boolean hasLanesToSpare(MeasurementVector window) {
    return window.values().length >= LANES_PER_HELD;
  }

  private static boolean isHeld(int lane) {
    return lane % LANES_PER_HELD == LANES_PER_HELD - 1;
  }

  /**
   * For each window, the log of the mean square by which the decoder misses the held lanes. With
   * rows of ±1, that square is about the energy of the error itself.
   */
  double[] logErrors(Decoder decoder, Workers workers) {
    List<Estimate> estimates = decoder.decode(reduced, workers);
    double[] errors = new double[windows.size()];
    for (int t = 0; t < errors.length; t++) {
      MeasurementVector window = windows.get(t);
      double[] predicted = window.sensing().rows().times(estimates.get(t).samples());
      double[] miss = Vectors.difference(predicted, window.values());
      double[] noise = window.sensing().noiseVariance();
      errors[t] =
          Math.log(
              IntStream.range(0, miss.length)
                  .filter(HoldOut::isHeld)
                  .mapToDouble(lane -> miss[lane] * miss[lane] + noise[lane])
                  .average()
                  .orElseThrow());
    }
    return errors;
  }

  /** The mean by which a rival's log errors are lower, less two standard errors of that mean. */
  static double sureGain(double[] incumbent, double[] rival) {
    SummaryStatistics gains = new SummaryStatistics();
    Arrays.stream(Vectors.difference(incumbent, rival)).forEach(gains::addValue);
    return gains.getMean() - 2 * gains.getStandardDeviation() / Math.sqrt(rival.length);
  }
}
