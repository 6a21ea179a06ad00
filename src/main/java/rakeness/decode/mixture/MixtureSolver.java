package rakeness.decode.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import rakeness.decode.Estimate;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Mahalanobis;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.prior.HeavyTails;
import rakeness.prior.Mixture;
import rakeness.sensing.Sensing;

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
      double errorEnergy) {
    double logPeak() {
      return logWeight + logScale;
    }
  }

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
  List<MixtureEstimate> solve(Matrix measurements) {
    Matrix whitened = whitening.whiten(measurements.transposed());
    Mahalanobis.Points points = new Mahalanobis.Points(whitened);
    float[][] distances = new float[components.size()][];
    for (int k = 0; k < distances.length; k++) {
      distances[k] = components.get(k).distance().squaredDistances(points);
    }
    Matrix byWindow = whitened.transposed();
    int[][] contenders = contenders(distances, whitened.rows());
    List<Blend> blends =
        Stream.generate(() -> new Blend(whitened.rows())).limit(byWindow.rows()).toList();
    // Component by component, so that each one's matrix comes into the cache once.
    for (int k = 0; k < distances.length; k++) {
      Component component = components.get(k);
      for (int window : contenders[k]) {
        double[] mean = component.posterior().mean(byWindow.row(window));
        blends.get(window).add(component, distances[k][window], mean);
      }
    }
    return blends.stream().map(Blend::fit).toList();
  }

  /** For each component, the windows in which it is not negligible. */
  private int[][] contenders(float[][] distances, int size) {
    int count = distances[0].length;
    double top = components.stream().mapToDouble(Component::logPeak).max().orElseThrow();
    double[] handicaps =
        components.stream()
            .mapToDouble(c -> HeavyTails.handicap(top - c.logPeak(), size))
            .toArray();
    double[] least = new double[count];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int k = 0; k < distances.length; k++) {
      for (int window = 0; window < count; window++) {
        double misfit = HeavyTails.misfit(distances[k][window], handicaps[k]);
        if (misfit < least[window]) {
          least[window] = misfit;
        }
      }
    }
    Vectors.scale(least, HeavyTails.handicap(NEGLIGIBLE, size));
    int[][] contenders = new int[distances.length][];
    int[] windows = new int[count];
    for (int k = 0; k < distances.length; k++) {
      int found = 0;
      for (int window = 0; window < count; window++) {
        if (!(HeavyTails.misfit(distances[k][window], handicaps[k]) > least[window])) {
          windows[found++] = window;
        }
      }
      contenders[k] = Arrays.copyOf(windows, found);
    }
    return contenders;
  }

  /** One window's running mean over components, weighted by their likelihoods. */
  private final class Blend {
    private final int size;
    private double[] samples = {};
    private double errorEnergy;
    private double total;
    private Component likeliest = components.get(0);
    private double bestScore = Double.NEGATIVE_INFINITY;
    private double bestGain;

    Blend(int size) {
      this.size = size;
    }

    /** Takes over the array of the component's mean. */
    void add(Component component, double distance, double[] mean) {
      double score = component.logPeak() + HeavyTails.logKernel(distance, size);
      double gain = HeavyTails.gain(distance, size);
      if (score > bestScore) {
        total *= Math.exp(bestScore - score);
        likeliest = component;
        bestScore = score;
        bestGain = gain;
      }
      double weight = Math.exp(score - bestScore);
      total += weight;
      double share = weight / total;
      errorEnergy += share * (gain * component.errorEnergy() - errorEnergy);
      if (samples.length == 0) {
        samples = mean;
        return;
      }
      // Components that disagree add their spread to the error.
      Vectors.addScaled(mean, -1, samples);
      errorEnergy += share * (1 - share) * Vectors.dot(mean, mean);
      Vectors.addScaled(samples, share, mean);
    }

    MixtureEstimate fit() {
      boolean unusual = likeliest.index() >= trained || bestGain > UNUSUAL_GAIN;
      return new MixtureEstimate(
          new Estimate(samples, true, Math.sqrt(errorEnergy), unusual),
          likeliest.index(),
          bestGain,
          bestScore - likeliest.logWeight());
    }
  }
}
