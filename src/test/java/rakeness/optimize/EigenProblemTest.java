package rakeness.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rakeness.numeric.Matrix;
import rakeness.support.InputException;
import rakeness.testing.Reference;

class EigenProblemTest {
  private static final Matrix SUBGRID = Reference.matrix("subgrid_signal_correlation.csv");

  @Test
  void matchesTheReferenceEigenvalues() {
    JsonNode reference = Reference.values("eigenvalue_problem");
    EigenProblem problem = diagonal(Reference.numbers(reference.get("mu")));
    assertThat(reference.get("cases")).hasSize(5);
    for (JsonNode expected : reference.get("cases")) {
      double r = expected.get("r").doubleValue();
      assertThat(problem.eigenvalues(r))
          .containsExactly(Reference.numbers(expected.get("lambda")), within(2e-6));
      assertThat(Arrays.stream(problem.eigenvalues(r)).filter(lambda -> lambda > 0).count())
          .isEqualTo(expected.get("J").longValue());
    }
  }

  @Test
  void theRescaledSubgridOptimumIsTheReferenceTarget() {
    Matrix rescaled = Correlations.unitDiagonal(EigenProblem.of(SUBGRID).solve(0.047));
    Matrix expected = Reference.matrix("subgrid_target_correlation.csv");
    for (int row = 0; row < expected.rows(); row++) {
      assertThat(rescaled.row(row)).containsExactly(expected.row(row), within(1e-7));
    }
  }

  @Test
  void theEndsOfTheRangeGiveWhiteRowsAndOneDirection() {
    EigenProblem problem = diagonal(4, 3, 2, 1);
    assertThat(problem.eigenvalues(0.25)).containsOnly(0.25);
    assertThat(problem.eigenvalues(1)).containsExactly(1, 0, 0, 0);
  }

  @Test
  void equalEigenvaluesShareEvenly() {
    assertThat(diagonal(1, 1, 1, 1).eigenvalues(0.7)).containsOnly(0.25);
    assertThat(diagonal(2, 2, 1, 0).eigenvalues(0.9)).containsExactly(0.5, 0.5, 0, 0);
  }

  @Test
  void aRankOneSignalStillGetsRandomRows() {
    assertThat(diagonal(1, 0, 0).eigenvalues(0.5))
        .containsExactly(new double[] {2.0 / 3, 1.0 / 6, 1.0 / 6}, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1.01, -1, Double.NaN})
  void aBoundOutOfRangeIsRefusedWithTheRange(double r) {
    assertThatThrownBy(() -> diagonal(4, 3, 2, 1).solve(r))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("from 0.25 (1/4, white rows) to 1");
  }

  private static EigenProblem diagonal(double... mu) {
    return EigenProblem.of(Matrix.zeros(mu.length, mu.length).plusDiagonal(i -> mu[i]));
  }
}
