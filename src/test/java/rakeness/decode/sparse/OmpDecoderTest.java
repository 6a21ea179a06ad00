package rakeness.decode.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import rakeness.basis.Dictionaries;
import rakeness.basis.Dictionary;
import rakeness.decode.Estimate;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;
import rakeness.sensing.Sensing;

class OmpDecoderTest {
  private final Sfc32 random = new Sfc32(7, 8, 9);
  private final Dictionary identity = Dictionaries.named("identity", List.of(128));

  @Test
  void recoversSparseSignalsExactlyFromCorrelatedRows() {
    Sensing sensing = SparseCases.sensing(SparseCases.rows(64, 128, 0.9, random), 1e-12);
    for (int trial = 0; trial < 20; trial++) {
      double[] signal = SparseCases.sparse(identity, 6, random);

      Estimate estimate =
          SparseCases.decode(new OmpDecoder(identity), sensing, sensing.rows().times(signal));

      assertThat(estimate.samples()).containsExactly(signal, within(1e-5));
    }
  }

  @Test
  void stopsAtTheNoise() {
    Sensing sensing = SparseCases.sensing(SparseCases.rows(64, 128, 0.5, random), 0.05);
    double[] signal = SparseCases.sparse(identity, 4, random);

    Estimate estimate =
        SparseCases.decode(
            new OmpDecoder(identity), sensing, SparseCases.measure(sensing, signal, random));

    assertThat(Arrays.stream(estimate.samples()).filter(x -> x != 0).count()).isBetween(4L, 8L);
    assertThat(SparseCases.snrDb(signal, estimate)).isGreaterThan(20);
  }

  @Test
  void recoversADenseSignalFromAsManyMeasurementsAsSamples() {
    Matrix hadamard = Matrix.build(128, 128, (i, t) -> Integer.bitCount(i & t) % 2 == 0 ? 1 : -1);
    double[] signal = new double[128];
    Arrays.setAll(signal, t -> random.nextGaussian());

    Estimate estimate =
        SparseCases.decode(
            new OmpDecoder(identity), SparseCases.sensing(hadamard, 1e-8), hadamard.times(signal));

    assertThat(estimate.samples()).containsExactly(signal, within(1e-3));
  }
}
