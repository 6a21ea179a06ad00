package rakeness.signal.synthetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Test;

class SyntheticEcgTest {
  @Test
  void theHeartBeatsFiftyToAHundredTimesAMinute() {
    double[] samples = new SyntheticEcg(256, 0).stream(120 * 256).samples();
    int beats = 0;
    int last = -256;
    for (int i = 8; i < samples.length; i++) {
      // Only an R wave climbs this far in 30 ms.
      if (samples[i] - samples[i - 8] > 0.4 && i - last > 100) {
        beats++;
        last = i;
      }
    }

    // Beats of 60 / U(50, 100) seconds last 1.2 ln 2 on average.
    assertThat((double) beats).isCloseTo(120 / (1.2 * Math.log(2)), within(15.0));
  }

  @Test
  void aWindowLongerThanABeatSpansTheNominalAmplitude() {
    for (int index = 0; index < 20; index++) {
      DoubleSummaryStatistics range =
          Arrays.stream(new SyntheticEcg(1000, 0).window(index, 1250)).summaryStatistics();

      assertThat(range.getMax() - range.getMin()).isCloseTo(1.6, within(0.05));
    }
  }

  @Test
  void theSampleRateDoesNotChangeTheWaveform() {
    double[] fine = new SyntheticEcg(1024, 3).stream(4096).samples();
    double[] everyEighth = new double[512];
    Arrays.setAll(everyEighth, i -> fine[8 * i]);

    assertThat(new SyntheticEcg(128, 3).stream(512).samples())
        .containsExactly(everyEighth, within(1e-3));
  }
}
