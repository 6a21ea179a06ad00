package rakeness.workflow;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rakeness.decode.DecodedSignal;
import rakeness.decode.Estimate;
import rakeness.experiment.Scores;
import rakeness.support.Feedback;
import rakeness.support.Text;

/** Counts the windows of a decoded run, and scores them where the original is known. */
public final class RunTally {
  private final DecodedSignal.Extent extent;
  private final Scores scores;
  private final DoubleSummaryStatistics estimatedPower = new DoubleSummaryStatistics();
  private boolean scored;
  private long windows;
  private long missing;
  private long unconverged;
  private long unusual;

  /** The counts, with the rms error that the decoder expects, which is NaN if it cannot tell. */
  public record Counts(
      long windows,
      long missingWindows,
      long unconvergedWindows,
      long unusualWindows,
      double estimatedErrorRms) {}

  RunTally(DecodedSignal.Extent extent) {
    this.extent = extent;
    scores = new Scores(extent.windowLength());
  }

  void add(Estimate estimate, double @Nullable [] original) {
    if (original != null) {
      scores.add(original, estimate);
      scored = true;
    }
    if (!Double.isNaN(estimate.errorNorm())) {
      estimatedPower.accept(
          estimate.errorNorm() * estimate.errorNorm() / estimate.samples().length);
    }
    windows++;
    missing += estimate.isMissing() ? 1 : 0;
    unconverged += estimate.converged() ? 0 : 1;
    unusual += estimate.unusual() ? 1 : 0;
  }

  public Counts counts() {
    double errorRms =
        estimatedPower.getCount() > 0 ? Math.sqrt(estimatedPower.getAverage()) : Double.NaN;
    return new Counts(windows, missing, unconverged, unusual, errorRms);
  }

  /** Null without the original. */
  public Scores.@Nullable Summary scores() {
    return scored ? scores.summary() : null;
  }

  /** The figures as text for people, by name. */
  public Map<String, String> facts() {
    // A decoder with no error estimate has no measure of what is usual either.
    String judged = estimatedPower.getCount() > 0 ? " and " + unusual + " unusual" : "";
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Windows", Text.format("%d, with %d missing%s", windows, missing, judged));
    if (estimatedPower.getCount() > 0) {
      facts.put(
          "Estimated error",
          Text.format("%.3g %s RMS", counts().estimatedErrorRms(), extent.info().unit()));
    }
    Scores.Summary summary = scores();
    if (summary != null) {
      facts.put(
          "Against the reference",
          Text.format(
              "ARSNR %.2f dB, PRD %.2f%%, PRDN %.2f%%",
              summary.arsnrDb(), summary.prdPercent(), summary.prdnPercent()));
    }
    return facts;
  }

  void warn(Feedback feedback) {
    if (missing > 0) {
      feedback.warn(missing + " windows were not captured, and are gaps (NaN) in the output.");
    }
    if (unconverged > 0) {
      feedback.warn(
          "The decoder did not converge on " + unconverged + " windows; --errors lists them.");
    }
    if (unusual > (windows - missing) / 4) {
      feedback.warn(
          unusual
              + " windows are unlike the training signals; check the channel, unit and front end,"
              + " or design with signals like these.");
    }
  }
}
