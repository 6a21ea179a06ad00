package rakeness.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;
import rakeness.numeric.SymmetricEigen;
import rakeness.numeric.Vectors;

/** A normal distribution of windows. */
public record Gaussian(double[] mean, Matrix covariance) {
  private static final int SLICE = 1024;

  /** The mean and covariance of one or more windows. */
  public static Gaussian fit(List<double[]> windows) {
    double[] weights = new double[windows.size()];
    Arrays.fill(weights, 1);
    return fit(windows, weights);
  }

  /** The weighted mean and covariance. */
  public static Gaussian fit(List<double[]> windows, double[] weights) {
    double total = Vectors.sum(weights);
    double[] mean = new double[windows.get(0).length];
    for (int t = 0; t < weights.length; t++) {
      Vectors.addScaled(mean, weights[t] / total, windows.get(t));
    }
    Matrix covariance = Matrix.zeros(mean.length, mean.length);
    // In slices, so that the deviations never take as much memory as the windows would.
    for (int first = 0; first < weights.length; first += SLICE) {
      double[][] deviations = new double[Math.min(SLICE, weights.length - first)][];
      for (int i = 0; i < deviations.length; i++) {
        deviations[i] = Vectors.difference(windows.get(first + i), mean);
        Vectors.scale(deviations[i], Math.sqrt(weights[first + i] / total));
      }
      covariance.add(1, Matrix.of(deviations).gram());
    }
    return new Gaussian(mean, covariance);
  }

  /** Independent draws. The covariance may be singular. */
  public List<double[]> draw(int count, Sfc32 random) {
    SymmetricEigen eigen = SymmetricEigen.of(covariance);
    double[] variances = eigen.values();
    Matrix deviations =
        Matrix.build(
                count,
                mean.length,
                (window, k) -> Math.sqrt(Math.max(variances[k], 0)) * random.nextGaussian())
            .times(eigen.vectors());
    List<double[]> windows = new ArrayList<>();
    for (int window = 0; window < count; window++) {
      Vectors.addScaled(deviations.row(window), 1, mean);
      windows.add(deviations.row(window));
    }
    return windows;
  }
}
