package rakeness.cli.capture;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rakeness.capture.ReferenceSignal;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.decode.DecodedSignal;
import rakeness.decode.Estimate;
import rakeness.experiment.Scores;
import rakeness.report.RunReport;
import rakeness.report.WindowTable;
import rakeness.support.Feedback;
import rakeness.support.Text;

/** Follows a reconstruction: counts and scores its windows, and passes them on to its reports. */
final class RunObserver implements DecodedSignal.Listener {
  private final DecodedSignal.Extent extent;
  private final @Nullable ReferenceSignal original;
  private final @Nullable WindowTable table;
  private final Feedback.Task progress;
  private final RunReport report;
  private final Scores scores;
  private final DoubleSummaryStatistics estimatedPower = new DoubleSummaryStatistics();
  private long missing;
  private long unconverged;
  private long unusual;

  RunObserver(
      DecodedSignal.Extent extent,
      @Nullable ReferenceSignal original,
      @Nullable WindowTable table,
      Feedback.Task progress) {
    this.extent = extent;
    this.original = original;
    this.table = table;
    this.progress = progress;
    report = new RunReport(extent);
    scores = new Scores(extent.windowLength());
  }

  @Override
  public void window(long index, Estimate estimate) {
    int length = estimate.samples().length;
    double[] truth = original == null ? null : original.next(length);
    if (truth != null) {
      scores.add(truth, estimate);
    }
    if (table != null) {
      table.add(index, estimate, truth);
    }
    report.add(index, estimate, truth);
    if (!Double.isNaN(estimate.errorNorm())) {
      estimatedPower.accept(estimate.errorNorm() * estimate.errorNorm() / length);
    }
    missing += estimate.isMissing() ? 1 : 0;
    unconverged += estimate.converged() ? 0 : 1;
    unusual += estimate.unusual() ? 1 : 0;
    progress.advance(1);
  }

  RunReport report() {
    return report;
  }

  /** Adds the figures to a result, and gives them as text for people. */
  Map<String, String> summarise(Result result, Feedback feedback) {
    boolean estimated = estimatedPower.getCount() > 0;
    double errorRms = estimated ? Math.sqrt(estimatedPower.getAverage()) : Double.NaN;
    result
        .field("windows", extent.windows())
        .field("missing_windows", missing)
        .field("unconverged_windows", unconverged)
        .field("unusual_windows", unusual)
        .field("estimated_error_rms", errorRms)
        .status(missing > 0 ? Subcommand.DATA_MISSING : Subcommand.DONE);
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Windows",
        Text.format("%d, with %d missing and %d unusual", extent.windows(), missing, unusual));
    if (estimated) {
      facts.put("Estimated error", Text.format("%.3g %s RMS", errorRms, extent.info().unit()));
    }
    if (original != null) {
      Scores.Summary summary = scores.summary();
      result
          .field("arsnr_db", summary.arsnrDb())
          .field("prd_percent", summary.prdPercent())
          .field("prdn_percent", summary.prdnPercent())
          .field("error_estimated_share", summary.errorEstimatedShare());
      facts.put(
          "Against the reference",
          Text.format(
              "ARSNR %.2f dB, PRD %.2f%%, PRDN %.2f%%",
              summary.arsnrDb(), summary.prdPercent(), summary.prdnPercent()));
    }
    warn(feedback);
    return facts;
  }

  private void warn(Feedback feedback) {
    if (missing > 0) {
      feedback.warn(missing + " windows were not captured, and are gaps (NaN) in the output.");
    }
    if (unconverged > 0) {
      feedback.warn(
          "The decoder did not converge on " + unconverged + " windows; --errors lists them.");
    }
    if (unusual > (extent.windows() - missing) / 4) {
      feedback.warn(
          unusual
              + " windows are unlike the training signals; check the channel, unit and front end,"
              + " or design with signals like these.");
    }
  }
}
