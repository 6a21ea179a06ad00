package rakeness.decode.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rakeness.basis.Dictionaries;
import rakeness.basis.Dictionary;
import rakeness.decode.Estimate;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;
import rakeness.numeric.Vectors;
import rakeness.sensing.Sensing;

class BsblDecoderTest {
  private final Sfc32 random = new Sfc32(10, 11, 12);

  private static BsblDecoder decoder(String basis, Integer... shape) {
    return new BsblDecoder(Dictionaries.named(basis, List.of(shape)), List.of(shape));
  }

  /** Thirty atoms from 64 measurements are far beyond what plain sparsity can recover. */
  @ParameterizedTest
  @ValueSource(strings = {"identity", "dct"})
  void recoversARoughBurstThatDefeatsL1(String basis) {
    Dictionary dictionary = Dictionaries.named(basis, List.of(256));
    Sensing sensing = SparseCases.sensing(SparseCases.rows(64, 256, 0.5, random), 1e-6);
    double[] coefficients = new double[256];
    Arrays.setAll(coefficients, k -> k >= 97 && k < 127 ? random.nextGaussian() : 0);
    double[] signal = dictionary.atoms().transposedTimes(coefficients);
    double[] values = SparseCases.measure(sensing, signal, random);

    Estimate blocks = SparseCases.decode(decoder(basis, 256), sensing, values);
    Estimate atoms = SparseCases.decode(new L1Decoder(dictionary), sensing, values);

    assertThat(SparseCases.snrDb(signal, blocks))
        .isGreaterThan(SparseCases.snrDb(signal, atoms) + 6);
  }

  @Test
  void findsASpotInAnImageThatIsWiderThanHigh() {
    Sensing sensing = SparseCases.sensing(SparseCases.rows(40, 9 * 20, 0.5, random), 1e-6);
    double[] image = new double[9 * 20];
    Arrays.setAll(
        image,
        p -> Math.exp(-0.3 * (Math.pow(Math.floorDiv(p, 20) - 3, 2) + Math.pow(p % 20 - 14, 2))));

    Estimate estimate =
        SparseCases.decode(decoder("identity", 9, 20), sensing, sensing.rows().times(image));

    assertThat(SparseCases.snrDb(image, estimate)).isGreaterThan(25);
  }

  @Test
  void givesTheSameAnswerInAnyUnitAndOnAnyOffset() {
    Matrix rows = SparseCases.rows(24, 100, 0.8, random);
    double[] microvolts = SparseCases.pulse(100, 5000);
    double[] volts = SparseCases.pulse(100, 0);
    Vectors.scale(volts, 1e-6);
    BsblDecoder decoder = decoder("identity", 100);

    double[] small =
        SparseCases.decode(decoder, SparseCases.sensing(rows, 1e-16), rows.times(volts)).samples();
    double[] large =
        SparseCases.decode(decoder, SparseCases.sensing(rows, 1e-4), rows.times(microvolts))
            .samples();

    assertThat(Arrays.stream(small).map(v -> 1e6 * v + 5000).toArray())
        .containsExactly(large, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 9, 33})
  void recoversAnySignalFromAsManyNoiselessMeasurementsAsSamples(int length) {
    Matrix rows = Matrix.build(length, length, (i, t) -> t <= i ? 1 : -1);
    double[] signal = new double[length];
    Arrays.setAll(signal, t -> random.nextGaussian());

    Estimate estimate =
        SparseCases.decode(
            decoder("identity", length), SparseCases.sensing(rows, 1e-24), rows.times(signal));

    assertThat(estimate.samples()).containsExactly(signal, within(1e-3));
  }
}
