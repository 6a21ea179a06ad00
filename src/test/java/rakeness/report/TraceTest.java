package rakeness.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import rakeness.decode.Estimate;
import rakeness.signal.SignalInfo;

class TraceTest {
  private static final int WINDOW = 50;

  /** Noise, with window 7 missing. */
  private static double[] signal() {
    double[] signal = new Random(1).doubles(200 * WINDOW).toArray();
    Arrays.fill(signal, 7 * WINDOW, 8 * WINDOW, Double.NaN);
    return signal;
  }

  private static Trace filled(Trace trace, double[] signal) {
    for (int start = 0; start < signal.length; start += WINDOW) {
      double[] window = Arrays.copyOfRange(signal, start, start + WINDOW);
      trace.add(
          start, Estimate.of(window, true), Arrays.stream(window).map(x -> x + 0.25).toArray());
    }
    return trace;
  }

  private static void assertHasTheRangeOfEachColumn(JsonNode json, double[] signal) {
    int step = json.get("step").asInt();
    for (int column = 0; column < json.get("low").size(); column++) {
      int from = json.get("first").asInt() + column * step;
      DoubleSummaryStatistics range =
          Arrays.stream(signal, from, Math.min(signal.length, from + step))
              .filter(Double::isFinite)
              .summaryStatistics();
      assertThat(json.get("low").get(column).asDouble(Double.POSITIVE_INFINITY))
          .isEqualTo(range.getMin(), within(1e-6));
      assertThat(json.get("high").get(column).asDouble(Double.NEGATIVE_INFINITY))
          .isEqualTo(range.getMax(), within(1e-6));
    }
  }

  @Test
  void aGrowingRunKeepsEveryPeakWithinItsColumns() {
    JsonNode json = filled(Trace.whole(100), signal()).json();

    assertThat(json.get("low").size()).isBetween(50, 100);
    assertHasTheRangeOfEachColumn(json, signal());
    double missing = json.get("missing").valueStream().mapToDouble(JsonNode::asDouble).sum();
    assertThat(missing * json.get("step").asInt()).isEqualTo(WINDOW);
  }

  @Test
  void aCutShowsWhatTheSamplesThemselvesDo() {
    JsonNode direct = filled(Trace.between(301, 1234, 40), signal()).json();

    assertHasTheRangeOfEachColumn(direct, signal());
    assertThat(filled(Trace.whole(4096), signal()).cut(301, 1234, 40).json()).isEqualTo(direct);
  }

  @Test
  void theErrorPassesOverMissingWindows() {
    assertThat(filled(Trace.whole(100), signal()).figures().errorRms())
        .isCloseTo(0.25, within(1e-9));
  }

  @Test
  void aTonesSpectrumHasItsFrequencyAndPowerDespiteAGap() {
    double[] tone =
        IntStream.range(0, 20_000)
            .mapToDouble(n -> 7 + 3 * Math.sin(2 * Math.PI * 50 * n / 360))
            .toArray();
    tone[9000] = Double.NaN;
    SignalSpectrum spectrum =
        new SignalSpectrum(new SignalInfo("", "", "mV", 360.0, List.of()), tone.length);
    spectrum.add(tone, null);

    Plot.Series density = spectrum.plot().series.get(0);
    int peak =
        IntStream.range(0, density.y().length)
            .boxed()
            .max(Comparator.comparingDouble(bin -> density.y()[bin]))
            .orElseThrow();
    double binHz = density.x()[0];
    assertThat(density.x()[peak]).isCloseTo(50, within(binHz));
    assertThat(binHz * Arrays.stream(density.y()).map(level -> Math.pow(10, level / 10)).sum())
        .isCloseTo(3 * 3 / 2.0, within(0.01));
  }
}
