package rakeness.experiment;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * The mean of independent trials, with Student's 95% confidence interval.
 *
 * @param halfWidth NaN for a single trial
 */
public record Interval(double mean, double halfWidth) {
  public static Interval of(double[] trials) {
    SummaryStatistics statistics = new SummaryStatistics();
    for (double trial : trials) {
      statistics.addValue(trial);
    }
    if (trials.length < 2) {
      return new Interval(statistics.getMean(), Double.NaN);
    }
    double quantile = new TDistribution(trials.length - 1.0).inverseCumulativeProbability(0.975);
    return new Interval(
        statistics.getMean(), quantile * Math.sqrt(statistics.getVariance() / trials.length));
  }
}
