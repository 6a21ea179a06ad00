package rakeness.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import rakeness.decode.Estimate;
import rakeness.numeric.Matrix;
import rakeness.prior.Gaussian;
import rakeness.prior.Mixture;
import rakeness.sensing.MeasurementVector;
import rakeness.sensing.Sensing;

/** Signals and their exact measurements, for the decoders' tests. */
public final class Streams {
  private Streams() {}

  /** Random rows of ±1. */
  public static Sensing sensing(int lanes, int length, double noiseVariance, Random random) {
    double[] noise = new double[lanes];
    Arrays.fill(noise, noiseVariance);
    return new Sensing(Matrix.build(lanes, length, (i, j) -> random.nextBoolean() ? 1 : -1), noise);
  }

  /** The consecutive windows of a stream. */
  public static List<MeasurementVector> windows(double[] stream, Sensing sensing) {
    return IntStream.range(0, stream.length / sensing.length())
        .mapToObj(
            t ->
                new MeasurementVector(
                    t, sensing, sensing.rows().times(window(stream, t, sensing.length()))))
        .toList();
  }

  public static double[] window(double[] stream, long index, int length) {
    return Arrays.copyOfRange(stream, (int) index * length, (int) (index + 1) * length);
  }

  /**
   * One Gaussian, whose samples have a variance of 1 and are correlated by this much with the next.
   */
  public static Mixture smooth(int length, double pole) {
    return Mixture.of(
        new Gaussian(
            new double[length],
            Matrix.build(length, length, (i, j) -> Math.pow(pole, Math.abs(i - j)))));
  }

  /** The SNR over all of these windows of a stream. */
  public static double snrDb(
      double[] stream, List<MeasurementVector> windows, List<Estimate> estimates) {
    double signal = 0;
    double error = 0;
    for (int t = 0; t < windows.size(); t++) {
      double[] decoded = estimates.get(t).samples();
      double[] truth = window(stream, windows.get(t).window(), decoded.length);
      for (int n = 0; n < truth.length; n++) {
        signal += truth[n] * truth[n];
        error += (truth[n] - decoded[n]) * (truth[n] - decoded[n]);
      }
    }
    return 10 * Math.log10(signal / error);
  }
}
