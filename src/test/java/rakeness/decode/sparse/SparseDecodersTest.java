package rakeness.decode.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import rakeness.basis.Dictionaries;
import rakeness.basis.Dictionary;
import rakeness.decode.Decoder;
import rakeness.decode.Estimate;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;
import rakeness.sensing.MeasurementVector;
import rakeness.sensing.Sensing;
import rakeness.support.Workers;

/** What every decoder without a trained prior has to do. */
class SparseDecodersTest {
  private static final int LENGTH = 125;
  private static final Dictionary WAVELETS = Dictionaries.named("sym6", List.of(LENGTH));

  private final Sfc32 random = new Sfc32(4, 5, 6);

  static Stream<Named<Decoder>> decoders() {
    return Stream.of(
        Named.of("l1", new L1Decoder(WAVELETS)),
        Named.of("omp", new OmpDecoder(WAVELETS)),
        Named.of(
            "bsbl",
            new BsblDecoder(Dictionaries.named("identity", List.of(LENGTH)), List.of(LENGTH))));
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void recoversACompressibleSignalOnALargeOffsetFromCorrelatedRows(Decoder decoder) {
    Sensing sensing = SparseCases.sensing(SparseCases.rows(48, LENGTH, 0.9, random), 1e-5);
    double[] signal = SparseCases.pulse(LENGTH, 100);

    Estimate estimate =
        SparseCases.decode(decoder, sensing, SparseCases.measure(sensing, signal, random));

    assertThat(estimate.converged()).isTrue();
    assertThat(SparseCases.snrDb(signal, estimate)).isGreaterThan(18);
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void trustsNoisyLanesLess(Decoder decoder) {
    double[] variances = IntStream.range(0, 72).mapToDouble(i -> i < 56 ? 1e-6 : 100).toArray();
    Sensing sensing = new Sensing(SparseCases.rows(72, LENGTH, 0.8, random), variances);
    double[] signal = SparseCases.pulse(LENGTH, 1);
    double[] values = sensing.rows().times(signal);
    IntStream.range(56, 72).forEach(i -> values[i] += i % 2 == 0 ? 10 : -10);

    assertThat(SparseCases.snrDb(signal, SparseCases.decode(decoder, sensing, values)))
        .isGreaterThan(25);
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void usesRowsThatSaturationCutShort(Decoder decoder) {
    Matrix rows = SparseCases.rows(48, LENGTH, 0.8, random);
    for (int lane = 16; lane < 48; lane++) {
      Arrays.fill(rows.row(lane), 60 + lane, LENGTH, 0);
    }
    // A lane that clipped at an unknown chip has a row of zeros.
    Arrays.fill(rows.row(47), 0);
    Sensing all = SparseCases.sensing(rows, 1e-5);
    Sensing whole = SparseCases.sensing(Matrix.build(16, LENGTH, rows::get), 1e-5);
    double[] signal = SparseCases.pulse(LENGTH, 1);

    Estimate with = SparseCases.decode(decoder, all, all.rows().times(signal));
    Estimate without = SparseCases.decode(decoder, whole, whole.rows().times(signal));

    assertThat(with.converged()).isTrue();
    assertThat(SparseCases.snrDb(signal, with))
        .isGreaterThan(SparseCases.snrDb(signal, without) + 10);
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void givesZerosWhenEveryLaneIsLost(Decoder decoder) {
    for (Matrix none : List.of(Matrix.zeros(0, LENGTH), Matrix.of(List.of()))) {
      Estimate estimate = SparseCases.decode(decoder, SparseCases.sensing(none, 1), new double[0]);

      assertThat(estimate.samples()).containsExactly(new double[LENGTH], within(0.0));
    }
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void givesZerosForASilentWindow(Decoder decoder) {
    Sensing sensing = SparseCases.sensing(SparseCases.rows(20, LENGTH, 0.5, random), 1e-6);

    Estimate estimate = SparseCases.decode(decoder, sensing, new double[20]);

    assertThat(estimate.converged()).isTrue();
    assertThat(estimate.samples()).containsExactly(new double[LENGTH], within(0.0));
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void explainsTheMeasurementsOfOneTwoOrRepeatedRows(Decoder decoder) {
    Matrix two = SparseCases.rows(2, LENGTH, 0.9, random);
    for (Matrix rows :
        List.of(Matrix.of(two.row(0)), two, Matrix.of(two.row(0), two.row(1), two.row(0)))) {
      double[] values = rows.times(SparseCases.pulse(LENGTH, 1));

      Estimate estimate = SparseCases.decode(decoder, SparseCases.sensing(rows, 1e-8), values);

      assertThat(rows.times(estimate.samples())).containsExactly(values, within(1e-2));
    }
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void decodesAWindowTheSameAloneAsInABatchOnTwoThreads(Decoder decoder) {
    Sensing sensing = SparseCases.sensing(SparseCases.rows(16, LENGTH, 0.7, random), 1e-3);
    List<MeasurementVector> windows =
        IntStream.range(0, 300)
            .mapToObj(
                i ->
                    new MeasurementVector(
                        i, sensing, sensing.rows().times(SparseCases.sparse(WAVELETS, 4, random))))
            .toList();

    List<Estimate> together = decoder.decode(windows, new Workers(2));

    for (int i : new int[] {0, 100, 299}) {
      assertThat(together.get(i).samples())
          .containsExactly(SparseCases.decode(decoder, sensing, windows.get(i).values()).samples());
    }
  }
}
