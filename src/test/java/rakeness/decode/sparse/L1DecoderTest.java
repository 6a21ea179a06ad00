package rakeness.decode.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rakeness.basis.Dictionaries;
import rakeness.basis.Dictionary;
import rakeness.decode.Estimate;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;
import rakeness.numeric.Vectors;
import rakeness.prior.Gaussian;
import rakeness.sensing.Sensing;

class L1DecoderTest {
  private final Sfc32 random = new Sfc32(1, 2, 3);

  /** The Karush-Kuhn-Tucker conditions prove a point optimal, however it was found. */
  @ParameterizedTest
  @CsvSource({
    "sym6, 256, 64, 0.5, 1e-5, false",
    "sym6, 256, 64, 0.95, 1e-5, false",
    "dct, 101, 37, 0.9, 1e-2, false",
    "haar, 64, 64, 0.7, 1e-4, false",
    "identity, 144, 60, 0.5, 1e-2, true",
    "identity, 144, 60, 0.9, 1e-3, true",
    "db2, 9, 3, 0.5, 1e-4, false"
  })
  void meetsTheOptimalityConditions(
      String basis, int length, int count, double repeat, double noise, boolean nonNegative) {
    Dictionary dictionary = Dictionaries.named(basis, List.of(length));
    for (int trial = 0; trial < 10; trial++) {
      double[] variances = new double[count];
      Arrays.setAll(variances, i -> noise * (1 + 9 * random.nextDouble()));
      double[] weights = new double[length];
      Arrays.setAll(weights, atom -> atom == 0 && !nonNegative ? 0 : 0.5 + random.nextDouble());
      Sensing sensing = new Sensing(SparseCases.rows(count, length, repeat, random), variances);
      double[] signal = SparseCases.sparse(dictionary, length / 2, random);
      double[] values = sensing.rows().times(signal);
      L1Decoder decoder = new L1Decoder(dictionary).weighted(weights);

      Estimate estimate =
          SparseCases.decode(nonNegative ? decoder.nonNegative() : decoder, sensing, values);

      assertThat(estimate.converged()).isTrue();
      double[] residual = Vectors.difference(values, sensing.rows().times(estimate.samples()));
      double[] dual = new double[count];
      Arrays.setAll(dual, i -> residual[i] / variances[i]);
      double[] gradient = dictionary.atoms().times(sensing.rows().transposedTimes(dual));
      double[] coefficients = dictionary.atoms().times(estimate.samples());
      double multiplier =
          IntStream.range(1, length)
              .mapToDouble(j -> (nonNegative ? gradient[j] : Math.abs(gradient[j])) / weights[j])
              .max()
              .orElseThrow();
      assertThat(Vectors.dot(residual, dual)).isCloseTo(count, within(1e-3 * count));
      for (int atom = 0; atom < length; atom++) {
        assertThat(nonNegative && coefficients[atom] < -1e-8).isFalse();
        if (Math.abs(coefficients[atom]) > 1e-8) {
          assertThat(gradient[atom] / multiplier)
              .isCloseTo(weights[atom] * Math.signum(coefficients[atom]), within(1e-3));
        }
      }
    }
  }

  @Test
  void recoversASparseSignalExactlyWithoutNoise() {
    Dictionary dictionary = Dictionaries.named("dct", List.of(128));
    Sensing sensing = SparseCases.sensing(SparseCases.rows(48, 128, 0.5, random), 1e-24);
    double[] signal = SparseCases.sparse(dictionary, 6, random);

    Estimate estimate =
        SparseCases.decode(new L1Decoder(dictionary), sensing, sensing.rows().times(signal));

    assertThat(estimate.converged()).isTrue();
    assertThat(estimate.samples()).containsExactly(signal, within(1e-5));
  }

  @Test
  void weightsFromTheCovarianceRecoverWhatEvenWeightsCannot() {
    Dictionary dictionary = Dictionaries.named("identity", List.of(128));
    Sensing sensing = SparseCases.sensing(SparseCases.rows(28, 128, 0.5, random), 1e-12);
    Matrix covariance = Matrix.build(128, 128, (i, j) -> i != j ? 0 : i < 20 ? 1 : 1e-4);
    double[] signal = new double[128];
    Arrays.setAll(signal, t -> t < 20 || t == 100 ? random.nextGaussian() : 0);
    double[] values = sensing.rows().times(signal);
    L1Decoder even = new L1Decoder(dictionary);

    Estimate weighted =
        SparseCases.decode(
            even.weightedFor(new Gaussian(new double[128], covariance)), sensing, values);

    assertThat(weighted.samples()).containsExactly(signal, within(1e-3));
    assertThat(SparseCases.snrDb(signal, SparseCases.decode(even, sensing, values))).isLessThan(10);
  }

  @Test
  void saysSoWhenNoSignalExplainsTheMeasurements() {
    double[] row = {1, 1, 1, -1};
    Sensing twice = SparseCases.sensing(Matrix.of(row, row), 1e-4);
    L1Decoder decoder = new L1Decoder(Dictionaries.named("dct", List.of(4)));

    Estimate estimate = SparseCases.decode(decoder, twice, new double[] {1, 3});

    assertThat(estimate.converged()).isFalse();
    assertThat(Vectors.dot(row, estimate.samples())).isCloseTo(2, within(1e-9));
  }

  @Test
  void saysSoWhenOnlyNegativePixelsWouldExplainThem() {
    Sensing sum = SparseCases.sensing(Matrix.of(new double[] {1, 1, 1}), 1e-4);
    L1Decoder decoder = new L1Decoder(Dictionaries.named("identity", List.of(3))).nonNegative();

    Estimate estimate = SparseCases.decode(decoder, sum, new double[] {-1});

    assertThat(estimate.converged()).isFalse();
    assertThat(estimate.samples()).containsOnly(0);
  }
}
