package rakeness.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rakeness.numeric.Matrix;
import rakeness.sensing.MeasurementVector;
import rakeness.sensing.Sensing;

class NoiseTest {
  private static final int WINDOWS = 20_000;
  private static final Sensing ROWS =
      new Sensing(
          Matrix.of(new double[] {1, 1, 1, 1}, new double[] {1, 1, 1, -1}),
          new double[] {1e-12, 1e-12});

  /** An energy of 400 at 20 dB gives each measurement noise of variance 4. */
  @ParameterizedTest
  @CsvSource({"MEASUREMENTS, 0.5", "SAMPLES, 0.288675"})
  void theDecoderSeesWhiteNoiseOfUnitVariance(Noise.Place place, double secondRowsFirstChip) {
    UnaryOperator<MeasurementVector> adder = Noise.of(place, 20, 400).adder(7, 1);

    Matrix noise =
        Matrix.of(
            IntStream.range(0, WINDOWS)
                .mapToObj(
                    window ->
                        adder.apply(new MeasurementVector(window, ROWS, new double[2])).values())
                .toList());

    Matrix error = noise.gram().scaled(1.0 / WINDOWS).plusDiagonal(i -> -1);
    assertThat(error.largestMagnitude()).isLessThan(0.04);
    Matrix rows = adder.apply(new MeasurementVector(0, ROWS, new double[2])).sensing().rows();
    assertThat(rows.get(0, 0)).isCloseTo(0.5, within(1e-6));
    assertThat(rows.get(1, 0)).isCloseTo(secondRowsFirstChip, within(1e-6));
  }

  /** With three degrees of freedom, the 97.5% point of the t distribution is 3.1824. */
  @Test
  void theIntervalIsStudents() {
    Interval interval = Interval.of(new double[] {1, 2, 3, 6});

    assertThat(interval.mean()).isEqualTo(3);
    assertThat(interval.halfWidth()).isCloseTo(3.1824 * Math.sqrt(14.0 / 3 / 4), within(1e-3));
    assertThat(Interval.of(new double[] {5}).halfWidth()).isNaN();
  }
}
