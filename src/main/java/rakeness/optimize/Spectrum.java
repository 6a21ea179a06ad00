package rakeness.optimize;

import java.util.Arrays;
import rakeness.numeric.Matrix;

/**
 * An even power spectrum of unit power that is constant in each of the 2n + 1 bins of equation (9).
 * Frequencies are in cycles per sample, so white noise has density 1.
 *
 * @param binWidth Δf; bin j is centred on j Δf
 * @param densities b₀ to bₙ
 */
public record Spectrum(double binWidth, double[] densities) {

  /**
   * The mean periodogram of windows with this correlation. All matrices of one size share a grid,
   * which is also that of {@link SpectrumProblem}.
   */
  public static Spectrum of(Matrix correlation) {
    int bins = binsFor(correlation.rows());
    double width = 1.0 / (2 * bins - 1);
    double[] densities = transform(Correlations.taperedLags(correlation), width, bins);
    return new Spectrum(width, Arrays.stream(densities).map(d -> Math.max(d, 0)).toArray());
  }

  /** The bins' centres. */
  public double[] frequencies() {
    double[] centres = new double[densities.length];
    Arrays.setAll(centres, bin -> bin * binWidth);
    return centres;
  }

  /** C(0) = 1 to C(length - 1). */
  public double[] autocorrelation(int length) {
    double[] lags = transform(densities, binWidth, length);
    Arrays.setAll(lags, lag -> lags[lag] * binWidth * sinc(binWidth * lag));
    return lags;
  }

  /** The Toeplitz correlation of windows of this length, with unit trace. */
  public Matrix correlation(int length) {
    return Correlations.unitTrace(Matrix.toeplitz(autocorrelation(length)));
  }

  /** n + 1. Bins about 1/T wide are as fine as the kernel h_T can tell apart. */
  static int binsFor(int windowLength) {
    return windowLength / 2 + 1;
  }

  /** The Fourier transform of an even sequence, given from index 0, at multiples of a step. */
  static double[] transform(double[] even, double step, int count) {
    double[] result = new double[count];
    for (int k = 0; k < count; k++) {
      // Turning a phasor saves a cosine per term, and its error grows only linearly.
      double turnCos = StrictMath.cos(2 * Math.PI * step * k);
      double turnSin = StrictMath.sin(2 * Math.PI * step * k);
      double cos = 1;
      double sin = 0;
      double sum = even[0];
      for (int i = 1; i < even.length; i++) {
        double turned = cos * turnCos - sin * turnSin;
        sin = sin * turnCos + cos * turnSin;
        cos = turned;
        sum += 2 * even[i] * cos;
      }
      result[k] = sum;
    }
    return result;
  }

  static double sinc(double x) {
    return x == 0 ? 1 : StrictMath.sin(Math.PI * x) / (Math.PI * x);
  }
}
