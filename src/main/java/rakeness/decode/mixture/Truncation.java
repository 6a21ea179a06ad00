package rakeness.decode.mixture;

import org.apache.commons.math3.special.Erf;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;

/**
 * A zero-mean Gaussian vector, given that no element exceeds its limit, by assumed-density
 * filtering (Maybeck, 1982): one limit at a time, the truncated density is replaced by the Gaussian
 * of the same mean and covariance.
 *
 * @param dual the new mean is the covariance times this
 * @param logProbability that the limits hold
 */
record Truncation(double[] dual, double logProbability) {
  /** A limit this many deviations above the mean says nothing. */
  private static final double FAR = 3;

  /** One this many below it is beyond what a Gaussian tail describes, and counts as if it were. */
  private static final double IMPLAUSIBLE = 8;

  /** Takes a covariance, which it overwrites, and a factor on it. */
  static Truncation of(Matrix covariance, double gain, double[] limits) {
    int size = limits.length;
    double[] mean = new double[size];
    double[] steps = new double[size];
    double[] shrinkages = new double[size];
    double logProbability = 0;
    for (int i = 0; i < size; i++) {
      double[] row = covariance.row(i);
      double deviation = Math.sqrt(gain * row[i]);
      double z = Math.max(-IMPLAUSIBLE, (limits[i] - mean[i]) / deviation);
      if (z < FAR) {
        double probability = Erf.erfc(-z / Math.sqrt(2)) / 2;
        double hazard = StrictMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / probability;
        logProbability += StrictMath.log(probability);
        steps[i] = -hazard * deviation / row[i];
        shrinkages[i] = hazard * (hazard + z) / row[i];
        Vectors.addScaled(mean, steps[i], row);
        for (int later = i + 1; later < size; later++) {
          Vectors.addScaled(covariance.row(later), -shrinkages[i] * row[later], row);
        }
      }
    }
    // Each step was along a row of the covariance as it then stood. This undoes those changes.
    for (int i = size - 1; i >= 0; i--) {
      for (int later = i + 1; later < size; later++) {
        steps[i] -= shrinkages[i] * covariance.get(i, later) * steps[later];
      }
    }
    return new Truncation(steps, logProbability);
  }
}
