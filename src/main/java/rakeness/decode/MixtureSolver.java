package rakeness.decode;

import java.util.ArrayList;
import java.util.List;
import rakeness.decode.prior.HeavyTails;
import rakeness.decode.prior.Mixture;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Mahalanobis;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;

/** Some components of a mixture, factorised for one sensing model. */
final class MixtureSolver {
  /** Components less likely than the best by more than this, as a natural log, are left out. */
  private static final double NEGLIGIBLE = 6;

  /** A window that departs from its component six times as far as usual is flagged. */
  private static final double UNUSUAL_GAIN = 36;

  private record Component(
      int index,
      Posterior posterior,
      Mahalanobis distance,
      double logWeight,
      double logScale,
      double errorEnergy) {}

  private final int windowLength;
  private final int trained;
  private final Cholesky whitening;
  private final List<Component> components = new ArrayList<>();

  /**
   * Whitens the measurements by their overall covariance, as {@link Mahalanobis} needs.
   *
   * @param trained how many of the prior's components come from training; they are the first
   */
  MixtureSolver(Mixture prior, int trained, int[] chosen, Matrix overall, Sensing sensing) {
    this.trained = trained;
    windowLength = prior.windowLength();
    Matrix raw = sensing.rows();
    double[] variance = sensing.noiseVariance();
    int size = variance.length;
    whitening = sensing.covariance(overall, prior.baselineVariance());
    Matrix rows = whitening.whiten(raw);
    Matrix columns = rows.transposed();
    Matrix deviation = Matrix.build(size, size, (i, j) -> i == j ? Math.sqrt(variance[i]) : 0);
    Matrix noise = whitening.whiten(deviation).transposed().gram();
    for (int k : chosen) {
      Posterior posterior =
          new Posterior(prior.components().get(k), prior.baselineVariance(), rows, columns, noise);
      components.add(
          new Component(
              k,
              posterior,
              new Mahalanobis(posterior.expected(), posterior.covariance()),
              Math.log(prior.weights()[k]),
              -(posterior.covariance().logDeterminant() + whitening.logDeterminant()) / 2,
              posterior.errorEnergy()));
    }
  }

  /** Takes one window's measurements per row. */
  List<Belief> solve(Matrix measurements) {
    Matrix whitened = whitening.whiten(measurements.transposed());
    Mahalanobis.Points points = new Mahalanobis.Points(whitened);
    float[][] distances = new float[components.size()][];
    for (int k = 0; k < distances.length; k++) {
      distances[k] = components.get(k).distance().squaredDistances(points);
    }
    Matrix byWindow = whitened.transposed();
    List<Belief> beliefs = new ArrayList<>();
    for (int window = 0; window < measurements.rows(); window++) {
      beliefs.add(blend(byWindow.row(window), distances, window));
    }
    return beliefs;
  }

  private Belief blend(double[] values, float[][] distances, int window) {
    double[] scores = new double[distances.length];
    int best = 0;
    for (int k = 0; k < scores.length; k++) {
      Component component = components.get(k);
      scores[k] =
          component.logWeight()
              + component.logScale()
              + HeavyTails.logKernel(distances[k][window], values.length);
      best = scores[k] > scores[best] ? k : best;
    }
    double[] samples = new double[windowLength];
    double total = 0;
    double energy = 0;
    for (int k = 0; k < scores.length; k++) {
      if (scores[k] > scores[best] - NEGLIGIBLE) {
        Component component = components.get(k);
        double weight = Math.exp(scores[k] - scores[best]);
        double[] mean = component.posterior().mean(values);
        double gain = HeavyTails.gain(distances[k][window], values.length);
        Vectors.addScaled(samples, weight, mean);
        energy += weight * (gain * component.errorEnergy() + Vectors.dot(mean, mean));
        total += weight;
      }
    }
    Vectors.scale(samples, 1 / total);
    double errorEnergy = Math.max(0, energy / total - Vectors.dot(samples, samples));
    Component likeliest = components.get(best);
    double gain = HeavyTails.gain(distances[best][window], values.length);
    boolean unusual = likeliest.index() >= trained || gain > UNUSUAL_GAIN;
    return new Belief(
        new Estimate(samples, true, Math.sqrt(errorEnergy), unusual),
        likeliest.index(),
        gain,
        scores[best] - likeliest.logWeight());
  }
}
