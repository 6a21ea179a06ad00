package rakeness.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import rakeness.signal.Recording;
import rakeness.signal.SignalInfo;

class PlainSamplingTest {
  private static SignalInfo info(Integer... frame) {
    return new SignalInfo("test", "", "", null, List.of(frame));
  }

  /**
   * With M = N / 4 the band ends at 0.125 cycles a sample, so the weak tone above it is the error.
   */
  @Test
  void aToneAboveTheBandIsLostAndOneWithinItKeptOnBothSidesOfAGap() {
    double[] samples =
        IntStream.range(0, 150_000)
            .mapToDouble(n -> 5 + Math.sin(0.7 * n) + 0.01 * Math.sin(0.9 * n))
            .toArray();
    Arrays.fill(samples, 100_000, 100_100, Double.NaN);

    PlainSampling.Score score =
        new PlainSampling(info(), 64, 16)
            .score(new Recording(info(), samples).open(), samples.length);

    assertThat(score.windowDb()).isCloseTo(40, within(0.5));
    assertThat(score.blockDb()).isCloseTo(40, within(0.5));
  }

  @Test
  void anImageKeepsItsLowestCosines() {
    DoubleBinaryOperator cosine = (k, n) -> Math.cos(Math.PI * k * (n + 0.5) / 8);
    double[] low =
        IntStream.range(0, 64)
            .mapToDouble(p -> cosine.applyAsDouble(1, p >> 3) * cosine.applyAsDouble(1, p & 7))
            .toArray();
    double[] image =
        IntStream.range(0, 64).mapToDouble(p -> low[p] + cosine.applyAsDouble(2, p & 7)).toArray();

    assertThat(new PlainSampling(info(8, 8), 64, 4).keptOf(image))
        .containsExactly(low, within(1e-12));
  }
}
