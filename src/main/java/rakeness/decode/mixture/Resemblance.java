package rakeness.decode.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rakeness.numeric.Cholesky;
import rakeness.numeric.FloatVectors;
import rakeness.numeric.LeadingAxes;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.prior.Gaussian;
import rakeness.prior.HeavyTails;
import rakeness.prior.Mixture;

/**
 * Ranks the components by how much the linear estimate of a window looks like each. A component is
 * taken as its leading directions in white noise (Tipping and Bishop, 1999). That does not depend
 * on the rows, so all components together cost one product of a matrix and a vector.
 */
final class Resemblance {
  /** The white noise, as a multiple of the energy outside the leading directions. */
  private static final double ROUGHNESS = 40;

  private final Mixture prior;
  private final double[] centre;

  /** The leading directions of all windows, as rows and as columns, and the variance left over. */
  private final Matrix leading;

  private final float[][] overall;
  private final double overallNoise;
  private final double noise;
  private final double[] logPeaks;

  /** One column for each direction of each component, scaled to give the energy it explains. */
  private final float[][] directions;

  private final List<double[]> meansAlong = new ArrayList<>();

  /** Takes the leading directions of the first components, and the mean energy outside them. */
  Resemblance(Mixture prior, List<Matrix> factors, double remainder) {
    this.prior = prior;
    Gaussian collapsed = prior.collapsed();
    centre = collapsed.mean();
    leading = LeadingAxes.factor(collapsed.covariance(), (centre.length + 3) / 4);
    overall = FloatVectors.narrowed(leading.transposed());
    double total = collapsed.covariance().trace();
    overallNoise = Math.max(1e-9 * total, total - leading.dot(leading)) / centre.length;
    noise = ROUGHNESS * remainder / prior.windowLength() + Double.MIN_NORMAL;
    logPeaks = new double[factors.size()];
    List<double[]> all = new ArrayList<>();
    for (int k = 0; k < logPeaks.length; k++) {
      Cholesky inner = Cholesky.of(factors.get(k).rowProducts().plusDiagonal(i -> noise));
      Matrix scaled = inner.whiten(factors.get(k));
      logPeaks[k] = Math.log(prior.weights()[k]) - inner.logDeterminant() / 2;
      meansAlong.add(scaled.times(prior.components().get(k).mean()));
      for (int i = 0; i < scaled.rows(); i++) {
        all.add(scaled.row(i));
      }
    }
    directions = FloatVectors.narrowed(Matrix.of(all).transposed());
  }

  /** A log likelihood for each component. Takes the evidence's rows without its bounds. */
  double[] scores(Rows rows, Evidence evidence) {
    double[] estimate = linearEstimate(rows, evidence);
    double[] along = FloatVectors.combination(estimate, directions);
    double[] scores = new double[logPeaks.length];
    for (int k = 0, next = 0; k < scores.length; k++) {
      double[] departure = Vectors.difference(estimate, prior.components().get(k).mean());
      double left = Vectors.dot(departure, departure);
      for (double mean : meansAlong.get(k)) {
        double explained = along[next++] - mean;
        left -= explained * explained;
      }
      scores[k] =
          logPeaks[k] + HeavyTails.logKernel(Math.max(0, left) / noise, evidence.measured());
    }
    return scores;
  }

  /** Without the baseline. */
  private double[] linearEstimate(Rows rows, Evidence evidence) {
    Matrix seen = FloatVectors.widened(FloatVectors.product(rows.narrow(), overall));
    Matrix square = seen.rowProducts().addOuter(prior.baselineVariance(), rows.sums());
    for (int i = 0; i < square.rows(); i++) {
      double[] row = rows.matrix().row(i);
      square.row(i)[i] += evidence.noise()[i] + overallNoise * Vectors.dot(row, row);
    }
    double[] residual = Arrays.copyOf(evidence.values(), evidence.measured());
    Vectors.addScaled(residual, -1, rows.matrix().times(centre));
    double[] along = seen.transposedTimes(Cholesky.of(square).solve(residual));
    double[] estimate = leading.transposedTimes(along);
    Vectors.addScaled(estimate, 1, centre);
    return estimate;
  }
}
