package rakeness.optimize;

import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import rakeness.numeric.Matrix;
import rakeness.numeric.Simplex;
import rakeness.numeric.Vectors;

/**
 * The frequency-domain problem (8), in its finite-element form (9). Build it once for a signal and
 * solve it for any r.
 *
 * <p>The integrals w and W are taken over lags, as in (6). Lags are whole samples, which folds the
 * kernel h_T at the Nyquist frequency and makes r exactly the self-rakeness of the sampled rows.
 * The unknowns are the powers p of the bin pairs ±j, which lie on a simplex. For a multiplier t the
 * minimum of pᵀWp / 2 - t wᵀp comes from projected gradients, since W's condition number is about
 * 5, and t is then set so that the bound is met.
 */
public final class SpectrumProblem {
  private static final int MAX_STEPS = 2000;
  private static final double SETTLED = 1e-13;

  /** Beyond this multiplier, differences between the gains are only rounding. */
  private static final double MAX_MULTIPLIER = 1e7;

  private final int windowLength;
  private final double binWidth;
  private final double[] gains;
  private final Matrix overlaps;
  private final double stepSize;

  /** The problem for a signal with this N × N correlation, which need not be Toeplitz. */
  public static SpectrumProblem of(Matrix signal) {
    int bins = Spectrum.binsFor(signal.rows());
    return new SpectrumProblem(Correlations.taperedLags(signal), bins, 1.0 / (2 * bins - 1));
  }

  /** The problem on bins 0 to {@code bins - 1}, which may cover less than the whole band. */
  SpectrumProblem(double[] taperedLags, int bins, double binWidth) {
    this.windowLength = taperedLags.length;
    this.binWidth = binWidth;
    double[] signalTerms = new double[windowLength];
    double[] rowTerms = new double[windowLength];
    for (int lag = 0; lag < windowLength; lag++) {
      double bin = Spectrum.sinc(binWidth * lag);
      signalTerms[lag] = taperedLags[lag] * bin / windowLength;
      rowTerms[lag] = (1 - (double) lag / windowLength) * bin * bin / windowLength;
    }
    gains = Spectrum.transform(signalTerms, binWidth, bins);
    double[] kernel = Spectrum.transform(rowTerms, binWidth, 2 * bins - 1);
    overlaps = Matrix.build(bins, bins, (j, k) -> (kernel[Math.abs(j - k)] + kernel[j + k]) / 2);
    double[] ones = new double[bins];
    Arrays.fill(ones, 1);
    stepSize = 1 / Arrays.stream(overlaps.times(ones)).max().orElseThrow();
  }

  /** The spectrum of greatest rakeness among those whose self-rakeness is at most r. */
  public Spectrum solve(double r) {
    double bound = Rakeness.requireBound(r, windowLength);
    double[] powers = new double[gains.length];
    Arrays.setAll(powers, bin -> (bin == 0 ? 1.0 : 2.0) / (2 * gains.length - 1));
    UnivariateFunction excess =
        multiplier -> {
          descend(powers, multiplier);
          return Vectors.dot(powers, overlaps.times(powers)) - bound;
        };
    if (excess.value(0) < -SETTLED) {
      double low = 0;
      double high = 1;
      while (high < MAX_MULTIPLIER && excess.value(high) < 0) {
        low = high;
        high *= 4;
      }
      if (high < MAX_MULTIPLIER) {
        descend(powers, new BrentSolver(1e-11, 1e-13, SETTLED).solve(500, excess, low, high));
      }
    }
    double[] densities = new double[powers.length];
    double total = Vectors.sum(powers) * binWidth;
    Arrays.setAll(densities, bin -> powers[bin] / (bin == 0 ? total : 2 * total));
    return new Spectrum(binWidth, densities);
  }

  private void descend(double[] powers, double multiplier) {
    // A common offset does not move the minimum, and without it large multipliers cost digits.
    double best = Arrays.stream(gains).max().orElseThrow();
    double change = 1;
    for (int step = 0; step < MAX_STEPS && change > SETTLED; step++) {
      double[] moved = overlaps.transposedTimes(powers);
      for (int bin = 0; bin < moved.length; bin++) {
        moved[bin] = powers[bin] - stepSize * (moved[bin] - multiplier * (gains[bin] - best));
      }
      double[] next = Simplex.project(moved, 1);
      change = 0;
      for (int bin = 0; bin < next.length; bin++) {
        change = Math.max(change, Math.abs(next[bin] - powers[bin]));
        powers[bin] = next[bin];
      }
    }
  }
}
