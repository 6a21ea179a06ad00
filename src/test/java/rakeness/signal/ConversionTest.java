package rakeness.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConversionTest {
  private final List<String> notes = new ArrayList<>();

  private double[] converted(double[] samples, String from, double fromHz, String to, double toHz) {
    SignalInfo info = new SignalInfo("a.csv", "", from, fromHz, List.of());
    SampleSource source = Conversion.to(new Recording(info, samples).open(), to, toHz, notes::add);
    double[] result = Recording.read(source).samples();
    assertThat(source.length()).isEqualTo(result.length);
    return result;
  }

  private static double[] tone(double hz, double rateHz, int seconds) {
    return IntStream.range(0, (int) Math.ceil(seconds * rateHz))
        .mapToDouble(i -> Math.sin(2 * Math.PI * hz * i / rateHz))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "V, mV, 1000",
    "uV, mv, 0.001",
    "μV, microvolts, 1",
    "kPa, Pa, 1000",
    "mmHg, mmhg, 1",
    "'', mV, 1"
  })
  void unitsAreConvertedWithANote(String from, String to, double factor) {
    assertThat(converted(new double[] {2}, from, 1, to, 1)).containsExactly(2 * factor);
    assertThat(notes).hasSize(factor == 1 ? 0 : 1);
  }

  @ParameterizedTest
  @CsvSource({"mmHg, mV", "MV, mV", "NU, V", "mA, mV"})
  void unitsInDoubtAreRefused(String from, String to) {
    assertThatThrownBy(() -> converted(new double[] {2}, from, 1, to, 1))
        .hasMessageContainingAll("a.csv", from, "--unit");
  }

  @ParameterizedTest
  @CsvSource({"250, 360", "1000, 360", "511.75, 360", "128, 4000"})
  void aToneInThePassBandKeepsItsSizeAndPhase(double fromHz, double toHz) {
    double hz = 0.39 * Math.min(fromHz, toHz);
    double[] expected = tone(hz, toHz, 40);
    double[] found = converted(tone(hz, fromHz, 40), "", fromHz, "", toHz);
    assertThat(found).hasSameSizeAs(expected);
    int edge = (int) toHz;
    assertArrayEquals(
        Arrays.copyOfRange(expected, edge, found.length - edge),
        Arrays.copyOfRange(found, edge, found.length - edge),
        1e-4);
    assertThat(notes).singleElement().asString().contains("Resampled");
  }

  @Test
  void whatTheNewRateCannotHoldIsRemoved() {
    double[] found = converted(tone(185, 1000, 3), "", 1000, "", 360);
    assertThat(Arrays.stream(found, 360, 720).map(Math::abs).max().orElseThrow()).isLessThan(1e-4);
  }

  @Test
  void evenOneMissingSampleStaysAGapAndNothingLeaksAcrossIt() {
    double[] steps =
        IntStream.range(0, 400).mapToDouble(i -> i == 201 ? Double.NaN : i / 201).toArray();
    double[] found = converted(steps, "", 400, "", 100);
    assertThat(Arrays.copyOf(found, 50)).containsOnly(0);
    assertThat(found[50]).isNaN();
    assertThat(Arrays.copyOfRange(found, 51, 100)).containsOnly(1);
  }

  @Test
  void windowsAndVastRatiosAreNotResampled() {
    Recording windows =
        new Recording(new SignalInfo("w", "", "", 100.0, List.of(2)), new double[4]);
    assertThatThrownBy(() -> Conversion.to(windows.open(), "", 200.0, notes::add))
        .hasMessageContaining("separate windows");
    assertThatThrownBy(() -> converted(new double[4], "", 1e9, "", 360))
        .hasMessageContaining("--rate");
  }
}
