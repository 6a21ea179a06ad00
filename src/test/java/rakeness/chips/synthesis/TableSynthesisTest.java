package rakeness.chips.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rakeness.chips.SymbolTable;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;
import rakeness.testing.Reference;

class TableSynthesisTest {
  private static final Matrix SUBGRID = Reference.matrix("subgrid_target_correlation.csv");

  @Test
  void thePapersSubgridIsMetExactlyWithinCaratheodorysBound() {
    TableFit fit = TableSynthesis.fit(SUBGRID, 0);

    assertThat(fit.table().entries()).isLessThanOrEqualTo(631);
    assertThat(fit.error()).isLessThan(1e-9);
    assertThat(fit.pruned()).isFalse();
    assertThat(largestError(fit.table(), SUBGRID)).isLessThan(1e-6);
  }

  @Test
  void theScaleOfEachChipIsTakenOut() {
    double[] scales = {0.1, 2, 30, 4, 5};
    Matrix unit = Matrix.build(5, 5, (i, j) -> Math.pow(-0.6, Math.abs(i - j)));
    Matrix scaled = Matrix.build(5, 5, (i, j) -> scales[i] * scales[j] * unit.get(i, j));

    assertThat(largestError(TableSynthesis.fit(scaled, 0).table(), unit)).isLessThan(1e-7);
  }

  /** An odd number of chips cannot sum to zero, so their mean coefficient is -1/S at least. */
  @ParameterizedTest
  @ValueSource(ints = {3, 5, 9, 15})
  void anImpossibleTargetGivesTheNearestPossibleOne(int size) {
    Matrix target = Matrix.build(size, size, (i, j) -> i == j ? 1 : -1.0 / (size - 1));
    Matrix nearest = Matrix.build(size, size, (i, j) -> i == j ? 1 : -1.0 / size);

    TableFit fit = TableSynthesis.fit(target, 0);

    assertThat(fit.exact()).isFalse();
    assertThat(fit.pruned()).isFalse();
    assertThat(largestError(fit.table(), nearest)).isLessThan(1e-7);
    assertThat(fit.error()).isCloseTo(1 / (size * (size - 1.0)), within(1e-7));
  }

  /** Mixtures of few vectors lie on the boundary, where random candidates alone do not reach. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 12, 20, 33, 70})
  void aMixtureOfFewVectorsIsFoundAgain(int size) {
    Sfc32 random = new Sfc32(size, 0, 0);
    Matrix vectors = Matrix.build(5, size, (j, i) -> random.nextInt() < 0 ? -1 : 1);
    Matrix target = vectors.gram().scaled(1.0 / vectors.rows());

    TableFit fit = TableSynthesis.fit(target, 1);

    assertThat(largestError(fit.table(), target)).isLessThan(1e-7);
    assertThat(fit.table().entries()).isLessThanOrEqualTo(size * (size - 1) / 2 + 1);
  }

  @Test
  void pruningBeatsSamplingAndReportsItsTrueError() {
    TableFit fit = TableSynthesis.fit(SUBGRID, 100, 0, steps -> {});

    assertThat(fit.pruned()).isTrue();
    assertThat(fit.table().entries()).isLessThanOrEqualTo(100);
    assertThat(fit.error()).isCloseTo(largestError(fit.table(), SUBGRID), within(1e-7));
    double ofRandomVectors = Math.sqrt(36 * 35 / 100.0);
    Matrix error = fit.table().correlation().add(-1, SUBGRID);
    assertThat(Math.sqrt(error.dot(error))).isLessThan(ofRandomVectors / 4);
  }

  @Test
  void theSameSeedGivesTheSameTable() {
    Matrix target = Matrix.build(12, 12, (i, j) -> Math.pow(0.5, Math.abs(i - j)));

    assertThat(TableSynthesis.fit(target, 4))
        .usingRecursiveComparison()
        .isEqualTo(TableSynthesis.fit(target, 4));
  }

  private static double largestError(SymbolTable table, Matrix target) {
    double[] errors = new double[target.rows() * target.rows()];
    for (int at = 0; at < errors.length; at++) {
      int i = at / target.rows();
      int j = at % target.rows();
      errors[at] = -target.get(i, j);
      for (int entry = 0; entry < table.entries(); entry++) {
        byte[] z = table.symbols()[entry];
        errors[at] += table.probability(entry) * z[i] * z[j];
      }
    }
    return Arrays.stream(errors).map(Math::abs).max().orElseThrow();
  }
}
