package rakeness.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rakeness.capture.Markers;
import rakeness.decode.DecodedSignal;
import rakeness.decode.Estimate;
import rakeness.diagnosis.Verdict;
import rakeness.signal.SignalInfo;
import rakeness.support.Json;
import rakeness.support.Text;

/** The part of a report that shows a decoded signal. Its memory does not grow with the run. */
public final class RunReport {
  private static final int EXCERPT_SAMPLES = 1024;
  private static final int EXCERPT_IMAGES = 10;
  private static final int RUN_COLUMNS = 8192;
  private static final int ERROR_COLUMNS = 1024;

  private final SignalInfo info;
  private final int windowLength;
  private final Trace whole = Trace.whole(RUN_COLUMNS);
  private final Excerpts excerpts;
  private final SignalSpectrum spectrum;
  private final LaneLevels lanes;

  /** Takes whether the signal may go on beyond the extent. */
  public RunReport(DecodedSignal.Extent extent, boolean growing, LaneLevels lanes) {
    this.lanes = lanes;
    info = extent.info();
    windowLength = extent.windowLength();
    excerpts =
        new Excerpts(isImages() ? EXCERPT_IMAGES : Math.max(1, EXCERPT_SAMPLES / windowLength));
    spectrum =
        new SignalSpectrum(
            info, growing ? Math.max(EXCERPT_SAMPLES, extent.length()) : extent.length());
  }

  /** Takes each window once, in order. */
  public void add(long index, Estimate estimate, double @Nullable [] original) {
    whole.add(index * windowLength, estimate, original);
    spectrum.add(estimate.samples(), original);
    excerpts.add(
        new Excerpts.Window(
            index, estimate, original, WindowFigures.of(estimate, original).bestKnownError()));
  }

  /** Adds the signal, its errors and spectrum, and the lanes. */
  public void addTo(Page page, List<Markers.Marker> markers, @Nullable Verdict verdict) {
    page.heading("Signal");
    if (!isImages()) {
      trace(page, "The whole run. Drag to zoom in, and click twice to zoom out.", whole, markers);
    }
    excerpts
        .chosen()
        .forEach(
            (title, windows) -> {
              if (isImages()) {
                ImageStrip.addTo(page, title, windows, info.frameShape());
              } else {
                trace(page, title, excerpt(windows), markers);
              }
            });
    addErrors(page, whole.cut(0, whole.end(), ERROR_COLUMNS));
    Plot density = spectrum.plot();
    if (!isImages() && !density.isEmpty()) {
      page.heading("Spectrum");
      page.plot("The mean over the whole run.", density);
    }

    page.heading("Lanes");
    page.drawing(
        "The level is the RMS code as a share of the ADC's full scale. The misfit of a sound lane is about 1.",
        "lanes",
        lanes.json(verdict),
        Page.WIDTH);
  }

  private void trace(Page page, String caption, Trace trace, List<Markers.Marker> markers) {
    ObjectNode data = Json.object().put("from", trace.first()).put("to", trace.end());
    data.set("axes", Web.axes(info));
    data.set("trace", trace.json());
    data.set("markers", Json.MAPPER.valueToTree(markers));
    page.drawing(caption, "trace", data, Page.WIDTH);
  }

  private Trace excerpt(List<Excerpts.Window> windows) {
    long first = windows.get(0).index() * windowLength;
    int length = windows.size() * windowLength;
    Trace trace = Trace.between(first, first + length, length);
    windows.forEach(
        window -> trace.add(window.index() * windowLength, window.estimate(), window.original()));
    return trace;
  }

  private void addErrors(Page page, Trace coarse) {
    Double rateHz = info.sampleRateHz();
    double samplesEach = isImages() ? windowLength : rateHz == null ? 1 : rateHz;
    double[] x = Arrays.stream(coarse.centres()).map(sample -> sample / samplesEach).toArray();
    String axis = isImages() ? "Image (index)" : rateHz == null ? "Time (samples)" : "Time (s)";
    Plot errors = new Plot(axis, "RMS error (" + Web.unit(info) + ")", Page.WIDTH, 220);
    errors.line("true", x, coarse.errorRms(), Plot.INK, 1);
    errors.line("estimated", x, coarse.estimatedErrorRms(), Plot.COLOURS.get(0), 1);
    errors.points("unusual for the prior", x, coarse.unusualErrorRms(), Plot.COLOURS.get(1));
    if (errors.isEmpty()) {
      return;
    }
    page.heading("Error per window");
    boolean merged = coarse.step() > windowLength;
    String each = merged ? Text.format(", as means over %d samples.", coarse.step()) : ".";
    page.plot("The error" + each, errors);
    Plot snr = new Plot(axis, "SNR (dB)", Page.WIDTH, 220);
    if (merged) {
      snr.line("worst window", x, coarse.worstSnrDb(), Plot.PALE, 1);
    }
    snr.line("SNR", x, coarse.snrDb(), Plot.COLOURS.get(0), 1);
    page.plot("The reconstruction's SNR" + each, snr);
  }

  private boolean isImages() {
    return info.frameShape().size() == 2;
  }
}
