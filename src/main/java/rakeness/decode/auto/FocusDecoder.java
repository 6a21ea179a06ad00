package rakeness.decode.auto;

import java.util.Arrays;
import java.util.List;
import rakeness.decode.Decoder;
import rakeness.decode.Estimate;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Matrix;
import rakeness.sensing.MeasurementVector;
import rakeness.support.Workers;

/**
 * Sharpens another decoder's estimates of signals that are mostly zero, such as glyphs, by FOCUSS
 * (Gorodnitsky and Rao, 1997): each pass gives a sample a variance that grows with its last
 * estimate. From a trained start it finds the exact support with far fewer lanes than ℓ1 needs.
 *
 * @param nonNegative whether a negative estimate counts as zero
 */
record FocusDecoder(Decoder start, boolean nonNegative) implements Decoder {
  private static final int PASSES = 10;

  /** The least magnitude of a sample, as a share of the peak, in the first pass and the last. */
  private static final double FIRST_FLOOR = 0.05;

  private static final double LAST_FLOOR = 0.0005;

  /** The variance of a sample at the peak, as a share of the peak's square. */
  private static final double PEAK_VARIANCE = 0.3;

  @Override
  public List<Estimate> decode(List<MeasurementVector> windows, Workers workers) {
    List<Estimate> first = start.decode(windows, workers);
    return workers.map(windows.size(), t -> sharpen(windows.get(t), first.get(t).samples()));
  }

  private Estimate sharpen(MeasurementVector window, double[] first) {
    double peak = Arrays.stream(first).map(Math::abs).max().orElseThrow() + Double.MIN_NORMAL;
    Matrix columns = window.sensing().rows().transposed();
    double[] noise = window.sensing().noiseVariance();
    double[] samples = first;
    for (int pass = 0; pass < PASSES; pass++) {
      double floor = FIRST_FLOOR * Math.pow(LAST_FLOOR / FIRST_FLOOR, (double) pass / PASSES);
      double[] deviations =
          Arrays.stream(samples)
              .map(sample -> (nonNegative ? Math.max(sample, 0) : Math.abs(sample)) / peak + floor)
              .map(size -> peak * Math.sqrt(PEAK_VARIANCE * size * Math.sqrt(size)))
              .toArray();
      Matrix scaled =
          Matrix.build(columns.rows(), noise.length, (n, i) -> deviations[n] * columns.get(n, i));
      Cholesky covariance = Cholesky.of(scaled.gram().plusDiagonal(i -> noise[i]));
      double[] unit = scaled.times(covariance.solve(window.values()));
      Arrays.setAll(unit, n -> unit[n] * deviations[n]);
      samples = unit;
    }
    return Estimate.of(samples, true);
  }
}
