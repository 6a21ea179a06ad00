package rakeness.experiment;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.function.UnaryOperator;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;
import rakeness.numeric.Vectors;
import rakeness.sensing.MeasurementVector;
import rakeness.sensing.Sensing;
import rakeness.support.InputException;

/**
 * White Gaussian noise, the ν of equation (2). Its level is set by the signal and not by the rows:
 * scaled to each design's own measurements, it would cancel the energy that rakeness gains.
 *
 * @param variance what it adds to one measurement by an antipodal row
 */
public record Noise(Place place, double variance) {
  private static final int NOISE_STREAM = 0x4015E;

  /** Where the noise enters. */
  public enum Place {
    MEASUREMENTS,
    SAMPLES
  }

  /** Refuses an SNR beyond what doubles and the decoders can work with. */
  public static void requireSnr(double snrDb) {
    InputException.requireRange("--snr", snrDb, -20, 200);
  }

  /** The noise that gives windows of this mean energy the intrinsic SNR under i.i.d. rows. */
  public static Noise of(Place place, double snrDb, double windowEnergy) {
    return new Noise(place, windowEnergy / StrictMath.pow(10, snrDb / 10));
  }

  /**
   * A function, for one thread, that adds the noise and tells the decoder of it. A window's noise
   * depends on the seed and the window's index alone.
   *
   * @param tolerance scales the variance that the decoder is told
   */
  public UnaryOperator<MeasurementVector> adder(int seed, double tolerance) {
    IdentityHashMap<Sensing, Whitened> known = new IdentityHashMap<>();
    return clean -> {
      if (!known.containsKey(clean.sensing())) {
        known.clear();
      }
      Whitened model = known.computeIfAbsent(clean.sensing(), s -> whitened(s, tolerance));
      double[] noise =
          draw(clean.sensing().rows(), new Sfc32(seed, (int) clean.window(), NOISE_STREAM));
      Vectors.addScaled(noise, 1, clean.values());
      return new MeasurementVector(
          clean.window(), model.sensing(), model.covariance().whiten(noise));
    };
  }

  private record Whitened(Cholesky covariance, Sensing sensing) {}

  /** Noise on the samples is correlated between measurements, and decoders expect it not to be. */
  private Whitened whitened(Sensing clean, double tolerance) {
    Matrix rows = clean.rows();
    Matrix added =
        place == Place.SAMPLES
            ? rows.transposed().gram().scaled(variance / rows.columns())
            : Matrix.identity(rows.rows()).scaled(variance);
    Cholesky covariance = Cholesky.of(added.plusDiagonal(lane -> clean.noiseVariance()[lane]));
    double[] told = new double[rows.rows()];
    Arrays.fill(told, tolerance);
    return new Whitened(covariance, new Sensing(covariance.whiten(rows), told));
  }

  private double[] draw(Matrix rows, Sfc32 random) {
    boolean onSamples = place == Place.SAMPLES;
    double deviation = Math.sqrt(onSamples ? variance / rows.columns() : variance);
    double[] noise = new double[onSamples ? rows.columns() : rows.rows()];
    Arrays.setAll(noise, i -> deviation * random.nextGaussian());
    return onSamples ? rows.times(noise) : noise;
  }
}
