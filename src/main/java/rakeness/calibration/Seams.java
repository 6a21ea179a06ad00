package rakeness.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import rakeness.numeric.Vectors;
import rakeness.prior.Gaussian;

/**
 * What is left of a front end's flaws in a decoded stream. A signal knows nothing of the windows,
 * so a step at their seams, or a pattern that repeats in each, is the front end's.
 *
 * @param windows the decoded windows, in order
 * @param follows for each, whether it comes right after the one before
 */
record Seams(List<double[]> windows, boolean[] follows) {
  /** The samples on either side over which the signal's activity is judged. */
  private static final int REACH = 7;

  /**
   * The decay, -ln(1 - droop), that all lanes share: it makes a step in proportion to the level.
   */
  double sharedDecay() {
    List<double[]> seams = new ArrayList<>();
    for (int t = 1; t < windows.size(); t++) {
      double[] before = windows.get(t - 1);
      double[] after = windows.get(t);
      if (follows[t]) {
        double last = before[before.length - 1];
        // The windows' means stand in for the level, whose own error goes with the step's.
        seams.add(
            new double[] {
              after[0] - last, (after[0] + last) / 2, Vectors.mean(before) + Vectors.mean(after)
            });
      }
    }
    double[] weights = new double[seams.size()];
    Arrays.fill(weights, 1);
    double slope = 0;
    for (int round = 0; round < 5 && seams.size() > 32; round++) {
      Gaussian moments = Gaussian.fit(seams, weights);
      slope = moments.covariance().get(0, 2) / moments.covariance().get(1, 2);
      double[] errors = new double[weights.length];
      for (int t = 0; t < errors.length; t++) {
        errors[t] =
            Math.abs(
                seams.get(t)[0]
                    - moments.mean()[0]
                    - slope * (seams.get(t)[1] - moments.mean()[1]));
      }
      double usual = 3 * new Median().evaluate(errors) + Double.MIN_NORMAL;
      Arrays.setAll(weights, t -> 1 / (1 + Math.pow(errors[t] / usual, 2)));
    }
    return Math.abs(slope) < 0.5 ? -slope : 0;
  }

  /** The pattern, with a mean of zero, from the slopes where the signal is quiet. */
  double[] pattern() {
    int length = windows.get(0).length;
    double[] slopes = new double[windows.size() * length];
    double[] energyBefore = new double[slopes.length + 1];
    for (int n = 1; n < slopes.length; n++) {
      slopes[n] =
          windows.get(n / length)[n % length] - windows.get((n - 1) / length)[(n - 1) % length];
      energyBefore[n + 1] = energyBefore[n] + (n % length == 0 ? 0 : slopes[n] * slopes[n]);
    }
    double[] activity = new double[slopes.length];
    Arrays.setAll(
        activity,
        n ->
            energyBefore[Math.min(slopes.length, n + REACH + 1)]
                - energyBefore[Math.max(0, n - REACH)]);
    double usual = 2 * new Median().evaluate(activity) + 1e-12 * energyBefore[slopes.length];
    double[] mean = new double[length];
    double[] total = new double[length];
    for (int n = 1; n < slopes.length; n++) {
      double weight = n % length != 0 || follows[n / length] ? usual / (usual + activity[n]) : 0;
      mean[n % length] += weight * slopes[n];
      total[n % length] += weight;
    }
    Arrays.setAll(mean, chip -> total[chip] > 0 ? mean[chip] / total[chip] : 0);
    double[] pattern = Vectors.centred(mean);
    for (int chip = 1; chip < length; chip++) {
      pattern[chip] += pattern[chip - 1];
    }
    return Vectors.centred(pattern);
  }
}
