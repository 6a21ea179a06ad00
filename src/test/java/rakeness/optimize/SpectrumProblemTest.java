package rakeness.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rakeness.numeric.Matrix;
import rakeness.testing.Reference;

class SpectrumProblemTest {
  /** The reference is in continuous time with T = 1 s, which this many samples approach. */
  private static final int FINE_RATE = 8192;

  @Test
  void matchesTheReferenceSolutions() {
    JsonNode reference = Reference.values("spectrum_problem");
    double binWidth = 32.0 / 33 / FINE_RATE;
    double[] signal = perSample(Reference.numbers(reference.get("signal_psd")));
    double[] signalLags = new Spectrum(binWidth, signal).autocorrelation(FINE_RATE);
    SpectrumProblem problem = new SpectrumProblem(tapered(signalLags), signal.length, binWidth);
    assertThat(reference.get("cases")).hasSize(3);
    for (JsonNode expected : reference.get("cases")) {
      Spectrum optimum = problem.solve(expected.get("r").doubleValue());
      double[] lags = optimum.autocorrelation(FINE_RATE);
      assertThat(rakeness(signalLags, lags))
          .isCloseTo(expected.get("rakeness").doubleValue(), within(1e-6));
      assertThat(optimum.densities())
          .containsExactly(
              perSample(Reference.numbers(expected.get("b"))), within(1e-3 * FINE_RATE));
    }
  }

  @Test
  void bandLimitedWhiteRowsHaveThePapersLeastSelfRakeness() {
    for (JsonNode expected : Reference.values("r_min").get("cases")) {
      double width = 2 * expected.get("c").doubleValue() / FINE_RATE;
      double[] lags = new Spectrum(width, new double[] {1 / width}).autocorrelation(FINE_RATE);
      assertThat(rakeness(lags, lags)).isCloseTo(expected.get("r_min").doubleValue(), within(1e-7));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 8, 37, 256, 1024})
  void meetsTheBoundAndRakesMoreThanWhiteRows(int length) {
    Matrix signal = Matrix.build(length, length, (i, j) -> Math.pow(0.9, Math.abs(i - j)));
    double r = Rakeness.defaultBound(signal);
    Matrix optimum = SpectrumProblem.of(signal).solve(r).correlation(length);
    assertThat(optimum.trace()).isCloseTo(1, within(1e-12));
    assertThat(Rakeness.self(optimum)).isCloseTo(r, within(1e-9));
    assertThat(Rakeness.of(signal, optimum)).isGreaterThan(1.2 / length);
  }

  @Test
  void theLeastBoundAndAWhiteSignalBothGiveWhiteRows() {
    Matrix coloured = Matrix.build(16, 16, (i, j) -> Math.pow(0.9, Math.abs(i - j)));
    double[] white = {1, 1, 1, 1, 1, 1, 1, 1, 1};
    assertThat(SpectrumProblem.of(coloured).solve(1.0 / 16).densities())
        .containsExactly(white, within(1e-6));
    assertThat(SpectrumProblem.of(Matrix.identity(16)).solve(0.5).densities())
        .containsExactly(white, within(1e-6));
  }

  @Test
  void withoutABoundAllPowerGoesToTheSignalsTone() {
    Matrix tone = Matrix.build(32, 32, (i, j) -> Math.cos(2 * Math.PI * 5 / 33 * (i - j)));
    assertThat(SpectrumProblem.of(tone).solve(1).densities()[5]).isCloseTo(16.5, within(1e-9));
    Spectrum seen = Spectrum.of(tone);
    assertThat(seen.frequencies()[5]).isCloseTo(5.0 / 33, within(1e-15));
    assertThat(seen.densities()[5]).isCloseTo(16, within(0.1));
  }

  /** The upper half of a two-sided density per hertz. */
  private static double[] perSample(double[] twoSided) {
    return Arrays.stream(twoSided).skip(twoSided.length / 2).map(d -> d * FINE_RATE).toArray();
  }

  private static double[] tapered(double[] lags) {
    return IntStream.range(0, lags.length)
        .mapToDouble(lag -> lags[lag] * (lags.length - lag) / lags.length)
        .toArray();
  }

  /** Equation (6), over T. */
  private static double rakeness(double[] first, double[] second) {
    double[] weighted = tapered(first);
    double sum = IntStream.range(0, first.length).mapToDouble(p -> weighted[p] * second[p]).sum();
    return (2 * sum - first[0] * second[0]) / first.length;
  }
}
