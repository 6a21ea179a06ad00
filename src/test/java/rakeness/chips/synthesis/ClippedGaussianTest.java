package rakeness.chips.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import rakeness.numeric.Matrix;

class ClippedGaussianTest {
  private static final int DRAWS = 20_000;

  @Test
  void rowsHaveANonStationaryTargetCorrelation() {
    Matrix target = Matrix.build(6, 6, (i, j) -> i == j ? 1 : (i - 2.5) * (j - 2.5) / 12);

    Matrix drawn = new ClippedGaussian(target.scaled(7)).rows(DRAWS, 0).correlation(6);

    for (int i = 0; i < 6; i++) {
      assertThat(drawn.row(i)).containsExactly(target.row(i), within(4 / Math.sqrt(DRAWS)));
    }
  }

  /**
   * Three Gaussians correlate by -1/2 at least, and the arcsine of that is -1/3 of a right angle.
   */
  @Test
  void anImpossibleTargetIsProjected() {
    Matrix target = Matrix.build(3, 3, (i, j) -> i == j ? 1 : -0.5);

    Matrix drawn = new ClippedGaussian(target).rows(DRAWS, 0).correlation(3);

    assertThat(drawn.get(0, 1)).isCloseTo(-1.0 / 3, within(4 / Math.sqrt(DRAWS)));
  }

  @Test
  void moreLanesOnlyAddRows() {
    ClippedGaussian process = new ClippedGaussian(Matrix.identity(40));

    assertThat(Arrays.copyOf(process.rows(9, 5).rows(), 4))
        .isDeepEqualTo(process.rows(4, 5).rows());
  }
}
