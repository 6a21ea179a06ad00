package rakeness.decode.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import rakeness.numeric.Cholesky;
import rakeness.numeric.LeadingAxes;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.prior.Gaussian;
import rakeness.prior.HeavyTails;
import rakeness.prior.Mixture;
import rakeness.sensing.Sensing;

/**
 * Picks the components that may explain a window, at a small part of the cost of factorising them
 * all. That cost is paid per window with fresh rows, and where a lane saturated.
 *
 * <p>Each covariance is taken as its few leading directions plus a remainder that all share, so one
 * large factorisation serves them all, by the Woodbury identity.
 */
final class Shortlist {
  private static final int RANK = 16;

  private final double[] weights;
  private final int rank;
  private final Matrix remainder;
  private final double baselineVariance;

  /** One column for each component's mean, followed by those of its leading directions. */
  private final Matrix columns;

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
    remainder = rest;
    baselineVariance = prior.baselineVariance();
    columns = Matrix.of(vectors).transposed();
  }

  IntStream likeliest(Sensing sensing, double[] values, int count) {
    Cholesky shared = sensing.covariance(remainder, baselineVariance);
    Matrix measured = shared.whiten(sensing.rows()).times(columns).transposed();
    double[] whitened = shared.whiten(values);
    double[] scores = new double[weights.length];
    for (int k = 0; k < scores.length; k++) {
      int first = k * (rank + 1);
      double[] residual = Vectors.difference(whitened, measured.row(first));
      Matrix directions =
          Matrix.of(IntStream.rangeClosed(1, rank).mapToObj(i -> measured.row(first + i)).toList());
      Cholesky small = Cholesky.of(directions.times(directions.transposed()).plusDiagonal(i -> 1));
      double[] explained = small.whiten(directions.times(residual));
      double distance = Vectors.dot(residual, residual) - Vectors.dot(explained, explained);
      scores[k] =
          Math.log(weights[k])
              - small.logDeterminant() / 2
              + HeavyTails.logKernel(Math.max(0, distance), values.length);
    }
    return IntStream.range(0, scores.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -scores[k]))
        .limit(count)
        .mapToInt(Integer::intValue);
  }
}
