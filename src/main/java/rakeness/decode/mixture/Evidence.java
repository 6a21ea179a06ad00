package rakeness.decode.mixture;

import java.util.Arrays;
import java.util.stream.IntStream;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.prior.HeavyTails;
import rakeness.sensing.MeasurementVector;
import rakeness.support.Views;

/**
 * All that is known of one window: measurements, and after them bounds, which say that a row times
 * the window is at most its value.
 *
 * @param noise the variance of each value
 * @param measured how many of the rows are measurements
 */
public record Evidence(Rows rows, double[] values, double[] noise, int measured) {
  /**
   * A Gaussian prior, given the evidence.
   *
   * @param dual the posterior mean is the prior's, plus its covariance times the rows in this mix
   * @param gain the factor on the prior's covariance that the measurements suggest
   * @param logLikelihood less a constant that depends on the number of measurements
   * @param covariance of the measurements
   */
  public record Conditional(double[] dual, double gain, double logLikelihood, Cholesky covariance) {
    /**
     * The posterior's variances at some samples, from the prior's and their covariances with the
     * rows.
     */
    public double[] errorVariances(double[] priorVariances, Matrix cross, int measured) {
      double[] variances = covariance.whiten(cross.rowRange(0, measured)).columnEnergies();
      Arrays.setAll(variances, p -> Math.max(0, priorVariances[p] - variances[p]));
      return variances;
    }
  }

  /** A window's measurements, without those whose rows are all zeros. */
  public static Evidence of(MeasurementVector window) {
    Matrix all = window.sensing().rows();
    int[] kept = IntStream.range(0, all.rows()).filter(row -> !isZero(all.row(row))).toArray();
    // One row of zeros stands for none, which spares all that follows an empty case.
    Matrix rows =
        kept.length == 0
            ? Matrix.zeros(1, window.sensing().length())
            : Matrix.of(Views.of(kept.length, i -> all.row(kept[i])));
    return new Evidence(
        new Rows(rows),
        kept.length == 0 ? new double[1] : Vectors.pick(window.values(), kept),
        kept.length == 0 ? new double[] {1} : Vectors.pick(window.sensing().noiseVariance(), kept),
        rows.rows());
  }

  static boolean isZero(double[] row) {
    for (double chip : row) {
      if (chip != 0) {
        return false;
      }
    }
    return true;
  }

  /** Other values for the same rows. */
  public Evidence withValues(double[] others) {
    return new Evidence(rows, others, noise, measured);
  }

  /**
   * Conditions a prior that gives the rows this mean and covariance.
   *
   * @param covariance without the noise, which is added to it in place
   */
  public Conditional condition(double[] expected, Matrix covariance) {
    for (int i = 0; i < noise.length; i++) {
      covariance.row(i)[i] += noise[i];
    }
    double[] residual = Vectors.difference(values, expected);
    Cholesky factor = Cholesky.of(covariance.rowRange(0, measured));
    double[] dual = factor.solve(residual);
    double distance = Math.max(0, Vectors.dot(dual, residual, measured));
    double gain = HeavyTails.gain(distance, measured);
    double logLikelihood = HeavyTails.logKernel(distance, measured) - factor.logDeterminant() / 2;
    int bounds = values.length - measured;
    if (bounds == 0) {
      return new Conditional(dual, gain, logLikelihood, factor);
    }
    Matrix cross = covariance.rowRange(0, measured).columnRange(measured, values.length);
    Matrix spread =
        covariance
            .rowRange(measured, values.length)
            .columnRange(measured, values.length)
            .add(-1, factor.whiten(cross).gram());
    double[] room =
        Vectors.difference(
            Arrays.copyOfRange(residual, measured, residual.length), cross.transposedTimes(dual));
    Truncation truncation = Truncation.of(spread, gain, room);
    Vectors.addScaled(dual, -1, factor.solve(cross.times(truncation.dual())));
    double[] both = Arrays.copyOf(dual, values.length);
    System.arraycopy(truncation.dual(), 0, both, measured, bounds);
    return new Conditional(both, gain, logLikelihood + truncation.logProbability(), factor);
  }
}
