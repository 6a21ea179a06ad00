package rakeness.cli.capture;

import rakeness.capture.Capture;
import rakeness.capture.Provenance;
import rakeness.cli.console.Result;
import rakeness.support.Feedback;
import rakeness.support.Text;

/** What {@code capture}, {@code import} and {@code inspect} show of a capture. */
public final class CaptureSummary {
  /** Beyond this share of saturated measurements, the loss is worth a new design. */
  private static final double NOTABLE_SATURATION = 0.05;

  private CaptureSummary() {}

  public static Result of(Capture capture) {
    Provenance provenance = capture.provenance();
    Double rateHz = provenance.sampleRateHz();
    Double seconds = rateHz == null ? null : (double) capture.samples() / rateHz;
    return new Result()
        .field("kind", "capture")
        .field("design_sha256", provenance.designSha256())
        .field("device", provenance.device())
        .field("front_end", provenance.frontEnd())
        .field("delay_samples", provenance.delaySamples())
        .field("n", provenance.windowLength())
        .field("m", provenance.lanes())
        .field("input", provenance.input())
        .field("windows", capture.windows())
        .field("missing_windows", capture.missingWindows())
        .field("duration_s", seconds)
        .field("clipped_samples", provenance.clippedSamples())
        .field("saturated_measurements", capture.totals().saturatedMeasurements())
        .line(
            "%s: %d windows of %d codes%s from %s, design %.12s",
            capture.files().meta(),
            capture.windows(),
            provenance.lanes(),
            seconds == null ? "" : " (" + Text.quantity(seconds, "s") + ")",
            provenance.device(),
            provenance.designSha256())
        .line(
            "%d windows missing, %d samples clipped, %d measurements saturated",
            capture.missingWindows(),
            provenance.clippedSamples(),
            capture.totals().saturatedMeasurements());
  }

  static void warnOfSaturation(Capture capture, Feedback feedback) {
    double measurements = (double) capture.totals().rows() * capture.provenance().lanes();
    double share = (double) capture.totals().saturatedMeasurements() / measurements;
    if (share > NOTABLE_SATURATION) {
      feedback.warn(
          Text.format(
              "%.0f%% of the measurements saturated; they still decode, but a design with a larger"
                  + " --peak would do better.",
              100 * share));
    }
  }
}
