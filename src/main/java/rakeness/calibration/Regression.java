package rakeness.calibration;

import rakeness.numeric.Cholesky;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;

/** Linear least squares by the normal equations, one observation at a time. */
final class Regression {
  private final Matrix normal;
  private final double[] projected;

  Regression(int unknowns) {
    normal = Matrix.zeros(unknowns, unknowns);
    projected = new double[unknowns];
  }

  void add(double[] regressors, double value) {
    for (int i = 0; i < regressors.length; i++) {
      if (regressors[i] != 0) {
        Vectors.addScaled(normal.row(i), regressors[i], regressors);
        projected[i] += regressors[i] * value;
      }
    }
  }

  /** An unknown that the observations say nothing of comes out as zero. */
  double[] solve() {
    return Cholesky.of(normal.plusDiagonal(i -> 1e-10 * normal.get(i, i) + 1e-12)).solve(projected);
  }
}
