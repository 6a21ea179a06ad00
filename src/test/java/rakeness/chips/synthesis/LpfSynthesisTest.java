package rakeness.chips.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rakeness.chips.LpfGenerator;
import rakeness.chips.Modulator;
import rakeness.numeric.Matrix;
import rakeness.optimize.Correlations;
import rakeness.optimize.Rakeness;
import rakeness.optimize.Spectrum;
import rakeness.optimize.SpectrumProblem;
import rakeness.signal.synthetic.SyntheticEcg;
import rakeness.testing.Reference;

class LpfSynthesisTest {
  private static final double[] LAGS =
      Reference.numbers(Reference.values("lpf").get("autocorrelation"));

  @Test
  void recoversTheReferenceTapsFromTheirAutocorrelation() {
    double[] taps =
        Arrays.stream(LpfSynthesis.fit(LAGS).taps()).mapToDouble(tap -> tap / 32768.0).toArray();
    assertThat(taps)
        .containsExactly(Reference.numbers(Reference.values("lpf").get("taps")), within(2e-5));
  }

  @Test
  void exactAndSampledAutocorrelationsMatchTheReference() {
    LpfGenerator generator = LpfSynthesis.fit(LAGS);
    assertThat(generator.correlation(LAGS.length).row(0)).containsExactly(LAGS, within(2e-4));
    Modulator modulator = new Modulator(LAGS.length, 8, generator, 1, true, false);
    Matrix sampled = Matrix.zeros(LAGS.length, LAGS.length);
    for (int window = 0; window < 10_000; window++) {
      sampled.add(1.0 / 80_000, modulator.matrix(window).gram());
    }
    assertThat(sampled.row(0)).containsExactly(LAGS, within(4 / Math.sqrt(80_000)));
  }

  @Test
  void keepsMostOfTheOptimumsRakenessOnEcg() {
    SyntheticEcg ecg = new SyntheticEcg(256, 1);
    Matrix signal =
        Correlations.estimate(
            IntStream.range(0, 300).mapToObj(i -> ecg.window(i, 256)).toList(), false);
    Spectrum optimum = SpectrumProblem.of(signal).solve(0.038);
    Matrix realised = LpfSynthesis.fit(optimum.autocorrelation(256)).correlation(256);
    assertThat(Rakeness.of(signal, realised) / Rakeness.of(signal, optimum.correlation(256)))
        .isGreaterThan(0.8);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 65, 1024})
  void degenerateTargetsStillGiveAValidGeneratorWithinTheFpgasLimits(int length) {
    for (double frequency : new double[] {0, 0.13, 0.5}) {
      double[] tone = new double[length];
      Arrays.setAll(tone, lag -> Math.cos(2 * Math.PI * frequency * lag));
      LpfGenerator generator = LpfSynthesis.fit(tone);
      assertThat(generator.taps().length).isLessThanOrEqualTo(64);
      assertThat(generator.warmUp()).isLessThanOrEqualTo(256);
      assertThat(generator.correlation(2).get(0, 1) * tone[1]).isPositive();
    }
  }
}
