package rakeness.optimize;

import rakeness.numeric.Matrix;

/**
 * Problem (12) with the constant diagonal that antipodal chips have.
 *
 * <p>There is no closed form once the semidefinite constraint binds, so ADMM alternates between
 * that cone and the matrices with a unit diagonal and bounded self-rakeness. Each step costs an
 * eigendecomposition. Large matrices get fewer steps; the answer is feasible after any number.
 */
public final class UnitDiagonalProblem {
  private static final double WORK_BUDGET = 2e9;
  private static final int MIN_STEPS = 12;
  private static final int MAX_STEPS = 1000;
  private static final double SETTLED = 1e-9;

  private UnitDiagonalProblem() {}

  /** The optimal correlation, with a unit diagonal and hence a trace of N. */
  public static Matrix solve(Matrix signal, double r) {
    int size = signal.rows();
    double bound = Rakeness.requireBound(r, size);
    double radius = Math.sqrt(Math.max(bound * size * size - size, 0));
    Matrix pull = offDiagonal(Correlations.unitTrace(signal));
    if (radius < SETTLED || norm(pull) < SETTLED) {
      return Matrix.identity(size);
    }
    pull = pull.scaled(radius / norm(pull));
    Matrix semidefinite = Matrix.identity(size);
    Matrix dual = Matrix.zeros(size, size);
    double steps = Math.min(MAX_STEPS, Math.max(MIN_STEPS, WORK_BUDGET / size / size / size));
    for (int step = 0; step < steps; step++) {
      Matrix bounded = withinRadius(semidefinite.plus(-1, dual).add(1, pull), radius);
      Matrix next = Correlations.semidefinitePart(bounded.plus(1, dual));
      Matrix gap = bounded.add(-1, next);
      dual.add(1, gap);
      double change = norm(gap) + norm(semidefinite.add(-1, next));
      semidefinite = next;
      if (change < SETTLED * size) {
        break;
      }
    }
    Matrix symmetric = semidefinite.plus(1, semidefinite.transposed());
    return withinRadius(Correlations.unitDiagonal(symmetric), radius);
  }

  /** The nearest matrix with a unit diagonal whose other elements have at most this norm. */
  private static Matrix withinRadius(Matrix matrix, double radius) {
    Matrix rest = offDiagonal(matrix);
    return rest.scaled(Math.min(1, radius / norm(rest))).plusDiagonal(i -> 1);
  }

  private static Matrix offDiagonal(Matrix matrix) {
    return matrix.plusDiagonal(i -> -matrix.get(i, i));
  }

  private static double norm(Matrix matrix) {
    return Math.sqrt(matrix.dot(matrix));
  }
}
