package rakeness.report;

import java.awt.Color;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import rakeness.decode.DecodedSignal;
import rakeness.decode.Estimate;
import rakeness.report.Overview.Bucket;
import rakeness.signal.SignalInfo;
import rakeness.support.Text;

/** The part of a report that shows a decoded signal. Its memory does not grow with the run. */
public final class RunReport {
  private static final int EXCERPT_SAMPLES = 1024;
  private static final int EXCERPT_IMAGES = 10;
  private static final Color BAND = new Color(0xf5cdb0);

  private final DecodedSignal.Extent extent;
  private final SignalInfo info;
  private final Overview overview;
  private final Excerpts excerpts;

  public RunReport(DecodedSignal.Extent extent) {
    this.extent = extent;
    info = extent.info();
    overview = new Overview(extent.windows());
    excerpts =
        new Excerpts(
            extent.windows(),
            isImages() ? EXCERPT_IMAGES : Math.max(1, EXCERPT_SAMPLES / extent.windowLength()));
  }

  /** Takes each window once, in order. */
  public void add(long index, Estimate estimate, double @Nullable [] original) {
    WindowFigures figures = WindowFigures.of(estimate, original);
    overview.add(index, estimate, figures);
    excerpts.add(new Excerpts.Window(index, estimate, original, figures.bestKnownError()));
  }

  public void addTo(Page page) {
    page.heading("Signal");
    excerpts
        .chosen()
        .forEach(
            (title, windows) -> {
              if (isImages()) {
                ImageStrip.addTo(page, title, windows, info.frameShape());
              } else {
                page.plot(title, excerpt(windows));
              }
            });
    double[] starts = overview.starts(isImages() ? 1 : extent.windowLength() * sampleTime());
    String axis = isImages() ? "Image (index)" : timeAxis();
    if (!isImages()) {
      Plot whole = Plot.wide(axis, valueAxis("Signal"));
      whole.band(
          "range of the reconstruction",
          starts,
          overview.series(Bucket::samples, DoubleSummaryStatistics::getMin),
          overview.series(Bucket::samples, DoubleSummaryStatistics::getMax),
          Plot.COLOURS.get(1));
      page.plot("The whole run. Missing windows are blank.", whole);
    }
    addErrors(page, axis, starts);
  }

  private void addErrors(Page page, String axis, double[] starts) {
    Plot errors = Plot.wide(axis, valueAxis("RMS error"));
    errors.line("true", starts, mean(Bucket::error), Plot.INK, 1);
    errors.line("estimated", starts, mean(Bucket::estimatedError), Plot.COLOURS.get(1), 1);
    errors.points("unusual for the prior", starts, mean(Bucket::unusualError), Plot.COLOURS.get(0));
    if (errors.isEmpty()) {
      return;
    }
    page.heading("Error per window");
    long merged = overview.windowsPerBucket();
    String each = merged == 1 ? "." : Text.format(", as means of %d windows.", merged);
    page.plot("The error" + each, errors);
    Plot snr = Plot.wide(axis, "SNR (dB)");
    if (merged > 1) {
      double[] least = overview.series(Bucket::snrDb, DoubleSummaryStatistics::getMin);
      snr.line("worst of those windows", starts, least, Plot.PALE, 1);
    }
    snr.line("SNR", starts, mean(Bucket::snrDb), Plot.COLOURS.get(0), 1);
    page.plot("The reconstruction's SNR" + each, snr);
  }

  private double[] mean(Function<Bucket, DoubleSummaryStatistics> figure) {
    return overview.series(figure, DoubleSummaryStatistics::getAverage);
  }

  private Plot excerpt(List<Excerpts.Window> windows) {
    double[] decoded = joined(windows, window -> window.estimate().samples());
    double[] times = new double[decoded.length];
    long first = windows.get(0).index() * extent.windowLength();
    Arrays.setAll(times, i -> (double) (first + i) * sampleTime());
    Plot plot = Plot.wide(timeAxis(), valueAxis("Signal"));
    plot.band(
        "± twice the estimated RMS error",
        times,
        joined(windows, window -> shifted(window.estimate(), -2)),
        joined(windows, window -> shifted(window.estimate(), 2)),
        BAND);
    double[] original =
        joined(windows, window -> window.original() == null ? new double[0] : window.original());
    plot.line("original", times, original, Plot.INK, 1.6);
    plot.line("reconstruction", times, decoded, Plot.COLOURS.get(1), 1);
    return plot;
  }

  private static double[] shifted(Estimate estimate, double deviations) {
    double offset = deviations * estimate.errorNorm() / Math.sqrt(estimate.samples().length);
    return Arrays.stream(estimate.samples()).map(sample -> sample + offset).toArray();
  }

  private static double[] joined(
      List<Excerpts.Window> windows, Function<Excerpts.Window, double[]> part) {
    return windows.stream().map(part).flatMapToDouble(DoubleStream::of).toArray();
  }

  private boolean isImages() {
    return info.frameShape().size() == 2;
  }

  private double sampleTime() {
    Double rateHz = info.sampleRateHz();
    return rateHz == null ? 1 : 1 / rateHz;
  }

  private String timeAxis() {
    return info.sampleRateHz() == null ? "Time (samples)" : "Time (s)";
  }

  private String valueAxis(String quantity) {
    return quantity + " (" + (info.unit().isEmpty() ? "input units" : info.unit()) + ")";
  }
}
