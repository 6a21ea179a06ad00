package rakeness.numeric;

/** The factor L of a symmetric positive definite matrix A = L Lᵀ. */
public final class Cholesky {
  private static final double LOG_TWO = StrictMath.log(2);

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
    double[][] lower = Matrix.zeros(size, size).data();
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

  /** Factorises a covariance that may be singular, with as little added to it as will do. */
  public static Cholesky ofSemidefinite(Matrix matrix) {
    for (double share = 1e-13; ; share *= 100) {
      double ridge = share * matrix.trace() + Double.MIN_NORMAL;
      try {
        return of(matrix.plusDiagonal(i -> ridge));
      } catch (ArithmeticException indefinite) {
        if (share > 1e-4) {
          throw indefinite;
        }
      }
    }
  }

  public Matrix lower() {
    return Matrix.of(lower);
  }

  /** The natural logarithm of det A. */
  public double logDeterminant() {
    // The product is kept as a mantissa and an exponent, which needs one logarithm in all.
    double mantissa = 1;
    long exponent = 0;
    for (int i = 0; i < lower.length; i++) {
      mantissa *= lower[i][i];
      int shift = Math.getExponent(mantissa);
      mantissa = Math.scalb(mantissa, -shift);
      exponent += shift;
    }
    return 2 * (StrictMath.log(mantissa) + (double) exponent * LOG_TWO);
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
