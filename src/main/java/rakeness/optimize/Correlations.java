package rakeness.optimize;

import java.util.List;
import rakeness.numeric.Matrix;
import rakeness.numeric.SymmetricEigen;
import rakeness.numeric.Vectors;
import rakeness.support.InputException;
import rakeness.support.Text;

/** Correlation matrices: estimated from windows, checked when a user gives one, and rescaled. */
public final class Correlations {
  /** Relative slack, enough for a matrix that was printed with six significant digits. */
  private static final double ROUNDING = 1e-5;

  private static final int BATCH = 1024;

  private Correlations() {}

  /**
   * A = E[a aᵀ] of Section VI-A, in the signal's units squared.
   *
   * @param centred takes each window's own mean out, so that a baseline does not attract the rows
   */
  public static Matrix estimate(List<double[]> windows, boolean centred) {
    int length = windows.get(0).length;
    Matrix sum = Matrix.zeros(length, length);
    for (int first = 0; first < windows.size(); first += BATCH) {
      List<double[]> batch = windows.subList(first, Math.min(windows.size(), first + BATCH));
      Matrix rows = Matrix.of(centred ? batch.stream().map(Vectors::centred).toList() : batch);
      sum.add(1.0 / windows.size(), rows.gram());
    }
    return sum;
  }

  /**
   * A user's matrix, made exactly symmetric.
   *
   * @param source the file, for messages
   * @throws InputException unless it is square, finite, symmetric and positive semidefinite
   */
  public static Matrix validated(Matrix matrix, String source) {
    int size = matrix.rows();
    if (size == 0 || size != matrix.columns()) {
      throw new InputException(
          Text.format(
              "The correlation in %s is not square: it has %d rows of %d values; give an N x N"
                  + " matrix.",
              source, size, matrix.columns()));
    }
    double largest = largestMagnitude(matrix, source);
    requireSymmetric(matrix, ROUNDING * largest, source);
    Matrix symmetric = matrix.scaled(0.5).add(0.5, matrix.transposed());
    double[] values = SymmetricEigen.of(symmetric.scaled(1 / largest)).values();
    if (values[size - 1] < -ROUNDING * Math.max(values[0], Math.sqrt(size))) {
      throw new InputException(
          Text.format(
              "The correlation in %s is not positive semidefinite: it has the eigenvalue %s; give"
                  + " E[x x'] of the windows, with at least six digits.",
              source, Text.number(values[size - 1] * largest)));
    }
    return symmetric;
  }

  /** The matrix scaled to a trace of 1, the paper's unit energy. */
  public static Matrix unitTrace(Matrix correlation) {
    double trace = correlation.trace();
    if (!(trace > 0) || Double.isInfinite(trace)) {
      throw new InputException(
          "The signal's energy is "
              + Text.number(trace)
              + "; give a signal that varies and is finite.");
    }
    return correlation.scaled(1 / trace);
  }

  /**
   * The correlation coefficients, which have the unit diagonal of an antipodal process. A chip that
   * has no energy becomes independent of the others.
   */
  public static Matrix unitDiagonal(Matrix correlation) {
    int size = correlation.rows();
    double negligible = 1e-12 * correlation.trace() / size;
    double[] scales = new double[size];
    for (int i = 0; i < size; i++) {
      scales[i] = correlation.get(i, i) > negligible ? 1 / Math.sqrt(correlation.get(i, i)) : 0;
    }
    return Matrix.build(
        size, size, (i, j) -> i == j ? 1 : correlation.get(i, j) * (scales[i] * scales[j]));
  }

  /** The matrix with its negative eigenvalues set to zero. */
  public static Matrix semidefinitePart(Matrix matrix) {
    SymmetricEigen eigen = SymmetricEigen.of(matrix);
    double[] values = eigen.values().clone();
    for (int j = 0; j < values.length; j++) {
      values[j] = Math.max(values[j], 0);
    }
    return eigen.withValues(values);
  }

  /** (1 - p/N) C(p) of equation (6) for each lag p, with C(0) = 1: the sums along diagonals. */
  static double[] taperedLags(Matrix correlation) {
    Matrix unit = unitTrace(correlation);
    double[] lags = new double[unit.rows()];
    for (int i = 0; i < lags.length; i++) {
      for (int j = i; j < lags.length; j++) {
        lags[j - i] += unit.get(i, j);
      }
    }
    return lags;
  }

  private static double largestMagnitude(Matrix matrix, String source) {
    double largest = 0;
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        if (!Double.isFinite(matrix.get(i, j))) {
          throw new InputException(
              Text.format(
                  "The correlation in %s has %s in row %d, column %d; every value must be finite.",
                  source, matrix.get(i, j), i + 1, j + 1));
        }
        largest = Math.max(largest, Math.abs(matrix.get(i, j)));
      }
    }
    if (largest < Double.MIN_NORMAL) {
      throw new InputException(
          "The correlation in " + source + " is all zeros; give that of a signal with energy.");
    }
    return largest;
  }

  private static void requireSymmetric(Matrix matrix, double tolerance, String source) {
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < i; j++) {
        if (Math.abs(matrix.get(i, j) - matrix.get(j, i)) > tolerance) {
          throw new InputException(
              Text.format(
                  "The correlation in %s is not symmetric: row %d, column %d is %s but row %d,"
                      + " column %d is %s; give E[x x'] of the windows.",
                  source,
                  j + 1,
                  i + 1,
                  Text.number(matrix.get(j, i)),
                  i + 1,
                  j + 1,
                  Text.number(matrix.get(i, j))));
        }
      }
    }
  }
}
