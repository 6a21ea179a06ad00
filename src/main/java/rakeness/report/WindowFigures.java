package rakeness.report;

import org.jspecify.annotations.Nullable;
import rakeness.decode.Estimate;
import rakeness.experiment.Scores;
import rakeness.numeric.Vectors;

/** How good a decoded window or stretch is, in the signal's unit. What is not known is NaN. */
public record WindowFigures(double estimatedErrorRms, double errorRms, double snrDb) {

  static WindowFigures of(Estimate estimate, double @Nullable [] original) {
    double[] samples = estimate.samples();
    double estimated = estimate.errorNorm() / Math.sqrt(samples.length);
    if (original == null) {
      return new WindowFigures(estimated, Double.NaN, Double.NaN);
    }
    double[] error = Vectors.difference(original, samples);
    return new WindowFigures(
        estimated,
        Math.sqrt(Vectors.dot(error, error) / samples.length),
        Scores.snrDb(original, samples));
  }

  /** The true error where it is known, and otherwise the estimated one. */
  double bestKnownError() {
    return Double.isNaN(errorRms) ? estimatedErrorRms : errorRms;
  }
}
