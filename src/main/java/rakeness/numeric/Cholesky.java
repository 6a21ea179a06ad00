package rakeness.numeric;

/** The factor L of a symmetric positive definite matrix A = L Lᵀ. */
public final class Cholesky {
  private final double[][] lower;

  private Cholesky(double[][] lower) {
    this.lower = lower;
  }

  /**
   * Factorises a matrix from its lower triangle.
   *
   * @throws ArithmeticException if it is not positive definite
   */
  public static Cholesky of(Matrix matrix) {
    int size = matrix.rows();
    double[][] lower = new double[size][size];
    for (int i = 0; i < size; i++) {
      double[] row = lower[i];
      for (int j = 0; j < i; j++) {
        row[j] = (matrix.get(i, j) - Vectors.dot(row, lower[j], j)) / lower[j][j];
      }
      double pivot = matrix.get(i, i) - Vectors.dot(row, row, i);
      if (!(pivot > 0)) {
        throw new ArithmeticException("not positive definite at row " + i);
      }
      row[i] = Math.sqrt(pivot);
    }
    return new Cholesky(lower);
  }

  public Matrix lower() {
    return Matrix.of(lower);
  }

  /** The natural logarithm of det A. */
  public double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < lower.length; i++) {
      sum += StrictMath.log(lower[i][i]);
    }
    return 2 * sum;
  }

  /** L⁻¹ b, which is white if b has covariance A. */
  public double[] whiten(double[] vector) {
    double[] result = new double[lower.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = (vector[i] - Vectors.dot(lower[i], result, i)) / lower[i][i];
    }
    return result;
  }

  /** L⁻¹ B. */
  public Matrix whiten(Matrix right) {
    Matrix result = right.scaled(-1);
    for (int i = 0; i < lower.length; i++) {
      Vectors.addCombination(result.row(i), lower[i], result.data(), 0, i);
      Vectors.scale(result.row(i), -1 / lower[i][i]);
    }
    return result;
  }

  /** A⁻¹ b. */
  public double[] solve(double[] vector) {
    double[] result = whiten(vector);
    for (int i = result.length - 1; i >= 0; i--) {
      double value = result[i] / lower[i][i];
      result[i] = value;
      double[] row = lower[i];
      for (int j = 0; j < i; j++) {
        result[j] -= value * row[j];
      }
    }
    return result;
  }

  /** A⁻¹. */
  public Matrix inverse() {
    return whiten(Matrix.identity(lower.length)).gram();
  }
}
