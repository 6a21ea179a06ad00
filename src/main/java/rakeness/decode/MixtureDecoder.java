package rakeness.decode;

import java.util.ArrayList;
import java.util.List;
import rakeness.decode.prior.Gaussian;
import rakeness.decode.prior.HeavyTails;
import rakeness.decode.prior.Mixture;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Mahalanobis;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;

/**
 * The posterior mean under a mixture prior: each component's linear estimate, weighted by how well
 * that component explains the measurements. With one component it is the linear decoder.
 */
public final class MixtureDecoder extends WindowDecoder {
  /** Components less likely than the best by more than this, as a natural log, are left out. */
  private static final double NEGLIGIBLE = 6;

  private final Mixture prior;
  private final Gaussian overall;

  public MixtureDecoder(Mixture prior) {
    this.prior = prior;
    this.overall = prior.collapsed().onBaseline(prior.baselineVariance());
  }

  @Override
  Solver prepare(Sensing sensing) {
    return new Prepared(sensing)::solve;
  }

  private record Component(
      Posterior posterior, Mahalanobis distance, double logScale, double errorEnergy) {}

  private final class Prepared {
    private final Cholesky whitening;
    private final List<Component> components = new ArrayList<>();

    /** Whitens the measurements by their overall covariance, as {@link Mahalanobis} needs. */
    Prepared(Sensing sensing) {
      Matrix raw = sensing.rows();
      double[] variance = sensing.noiseVariance();
      int size = variance.length;
      whitening =
          Cholesky.of(
              raw.times(overall.covariance())
                  .times(raw.transposed())
                  .plusDiagonal(i -> variance[i]));
      Matrix rows = whitening.whiten(raw);
      Matrix columns = rows.transposed();
      Matrix deviation = Matrix.build(size, size, (i, j) -> i == j ? Math.sqrt(variance[i]) : 0);
      Matrix noise = whitening.whiten(deviation).transposed().gram();
      for (int k = 0; k < prior.weights().length; k++) {
        Posterior posterior =
            new Posterior(
                prior.components().get(k), prior.baselineVariance(), rows, columns, noise);
        components.add(
            new Component(
                posterior,
                new Mahalanobis(posterior.expected(), posterior.covariance()),
                Math.log(prior.weights()[k]) - posterior.covariance().logDeterminant() / 2,
                posterior.errorEnergy()));
      }
    }

    List<Estimate> solve(Matrix measurements) {
      Matrix whitened = whitening.whiten(measurements.transposed());
      Mahalanobis.Points points = new Mahalanobis.Points(whitened);
      float[][] distances = new float[components.size()][];
      for (int k = 0; k < distances.length; k++) {
        distances[k] = components.get(k).distance().squaredDistances(points);
      }
      Matrix byWindow = whitened.transposed();
      List<Estimate> estimates = new ArrayList<>();
      for (int window = 0; window < measurements.rows(); window++) {
        estimates.add(blend(byWindow.row(window), distances, window));
      }
      return estimates;
    }

    private Estimate blend(double[] values, float[][] distances, int window) {
      double[] scores = new double[distances.length];
      double best = Double.NEGATIVE_INFINITY;
      for (int k = 0; k < scores.length; k++) {
        scores[k] =
            components.get(k).logScale()
                + HeavyTails.logKernel(distances[k][window], values.length);
        best = Math.max(best, scores[k]);
      }
      double[] samples = new double[prior.windowLength()];
      double total = 0;
      double energy = 0;
      for (int k = 0; k < scores.length; k++) {
        if (scores[k] > best - NEGLIGIBLE) {
          Component component = components.get(k);
          double weight = Math.exp(scores[k] - best);
          double[] mean = component.posterior().mean(values);
          double gain = HeavyTails.gain(distances[k][window], values.length);
          Vectors.addScaled(samples, weight, mean);
          energy += weight * (gain * component.errorEnergy() + Vectors.dot(mean, mean));
          total += weight;
        }
      }
      Vectors.scale(samples, 1 / total);
      double errorEnergy = Math.max(0, energy / total - Vectors.dot(samples, samples));
      return new Estimate(samples, true, Math.sqrt(errorEnergy), false);
    }
  }
}
