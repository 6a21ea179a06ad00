package rakeness.decode.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import rakeness.numeric.Cholesky;
import rakeness.numeric.FloatVectors;
import rakeness.numeric.LeadingAxes;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.prior.Gaussian;
import rakeness.prior.HeavyTails;
import rakeness.prior.Mixture;

/**
 * Picks the components that may explain a window, at a small part of the cost of factorising them
 * all. That cost is paid per window with fresh rows, and where a lane saturated.
 *
 * <p>Each covariance is taken as its few leading directions plus a remainder that all share, so one
 * large factorisation serves them all, by the Woodbury identity.
 */
final class Shortlist {
  private static final int RANK = 16;

  /** A component whose sketch is less likely than the best by this natural log is not tried. */
  private static final double HOPELESS = 15;

  private final double[] weights;
  private final int rank;
  private final CovarianceRoot remainder;
  private final double baselineVariance;

  /** One row for each component's mean, followed by those of its leading directions. */
  private final float[][] directions;

  /** Takes the first {@code count} components. */
  Shortlist(Mixture prior, int count) {
    int length = prior.windowLength();
    weights = Arrays.copyOf(prior.weights(), count);
    rank = Math.min(RANK, (length + 3) / 4);
    Matrix rest = Matrix.zeros(length, length);
    List<double[]> vectors = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Gaussian component = prior.components().get(k);
      Matrix factor = LeadingAxes.factor(component.covariance(), rank);
      rest.add(weights[k], component.covariance()).add(-weights[k], factor.gram());
      vectors.add(component.mean());
      IntStream.range(0, rank).forEach(i -> vectors.add(factor.row(i)));
    }
    double ridge = 1e-9 * prior.components().get(0).covariance().trace();
    remainder = new CovarianceRoot(rest.plusDiagonal(i -> ridge));
    baselineVariance = prior.baselineVariance();
    directions = FloatVectors.narrowed(Matrix.of(vectors));
  }

  /** At most this many components, by the measurements alone. */
  IntStream likeliest(Evidence evidence, int count) {
    int size = evidence.measured();
    Rows rows =
        size == evidence.values().length
            ? evidence.rows()
            : new Rows(evidence.rows().matrix().rowRange(0, size));
    Matrix square =
        remainder.measuredBy(rows, false).square().addOuter(baselineVariance, rows.sums());
    Cholesky shared = Cholesky.of(square.plusDiagonal(i -> evidence.noise()[i]));
    float[][] measured =
        FloatVectors.product(
            directions, FloatVectors.narrowed(shared.whiten(rows.matrix()).transposed()));
    double[] whitened = shared.whiten(evidence.values());
    double[] scores = new double[weights.length];
    Arrays.setAll(scores, k -> score(k, measured, whitened));
    double least = Arrays.stream(scores).max().orElseThrow() - HOPELESS;
    return IntStream.range(0, scores.length)
        .filter(k -> !(scores[k] < least))
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -scores[k]))
        .limit(count)
        .mapToInt(Integer::intValue);
  }

  private double score(int component, float[][] measured, double[] whitened) {
    int first = component * (rank + 1);
    double[] residual = Vectors.difference(whitened, FloatVectors.widened(measured[first]));
    Matrix own = FloatVectors.widened(Arrays.copyOfRange(measured, first + 1, first + 1 + rank));
    Matrix products = Matrix.zeros(rank, rank);
    for (int i = 0; i < rank; i++) {
      for (int j = 0; j <= i; j++) {
        products.row(i)[j] = Vectors.dot(own.row(i), own.row(j)) + (i == j ? 1 : 0);
      }
    }
    Cholesky small = Cholesky.of(products);
    double[] explained = small.whiten(own.times(residual));
    double distance = Vectors.dot(residual, residual) - Vectors.dot(explained, explained);
    return Math.log(weights[component])
        - small.logDeterminant() / 2
        + HeavyTails.logKernel(Math.max(0, distance), whitened.length);
  }
}
