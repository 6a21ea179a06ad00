package rakeness.decode.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import rakeness.decode.Decoder;
import rakeness.decode.Estimate;
import rakeness.numeric.Matrix;
import rakeness.sensing.MeasurementVector;
import rakeness.sensing.Sensing;
import rakeness.support.Workers;

class HoldOutTest {
  private static final int SIZE = 16;

  /** Each lane reads one sample, and sample n is n. */
  private static MeasurementVector ramp(int lanes) {
    double[] noise = new double[lanes];
    Arrays.fill(noise, 0.5);
    return new MeasurementVector(
        0,
        new Sensing(Matrix.identity(lanes), noise),
        IntStream.range(0, lanes).asDoubleStream().toArray());
  }

  @Test
  void aDecoderIsJudgedOnEveryEighthLaneWhichItNeverSees() {
    Decoder copying =
        (windows, workers) ->
            windows.stream()
                .map(w -> Estimate.of(w.sensing().rows().transposedTimes(w.values()), true))
                .toList();
    Decoder peeking = (windows, workers) -> List.of(Estimate.of(windows.get(0).values(), true));

    for (Decoder decoder : List.of(copying, peeking)) {
      assertThat(new HoldOut(List.of(ramp(SIZE))).logErrors(decoder, Workers.SERIAL))
          .containsExactly(new double[] {Math.log((7 * 7 + 15 * 15) / 2.0 + 0.5)}, within(1e-12));
    }
  }

  @Test
  void aPerfectDecoderScoresTheNoise() {
    Decoder knowing = (windows, workers) -> List.of(Estimate.of(ramp(SIZE).values(), true));

    assertThat(new HoldOut(List.of(ramp(SIZE))).logErrors(knowing, Workers.SERIAL))
        .containsExactly(Math.log(0.5));
  }

  /** The gains 1, 2 and 3 have a mean of 2 and a standard deviation of 1. */
  @Test
  void aSureGainIsTheMeanLessTwoStandardErrors() {
    assertThat(HoldOut.sureGain(new double[] {5, 5, 5}, new double[] {4, 3, 2}))
        .isCloseTo(2 - 2 / Math.sqrt(3), within(1e-12));
  }

  @Test
  void sevenLanesHaveNoneToSpare() {
    assertThat(HoldOut.hasLanesToSpare(ramp(7))).isFalse();
    assertThat(HoldOut.hasLanesToSpare(ramp(8))).isTrue();
  }
}
