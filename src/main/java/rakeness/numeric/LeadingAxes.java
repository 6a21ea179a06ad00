package rakeness.numeric;

/** The strongest directions of a positive semidefinite matrix, roughly, by subspace iteration. */
public final class LeadingAxes {
  private static final int ITERATIONS = 3;

  /** Keeps the factorisations going where the matrix has a lower rank than is asked for. */
  private static final double RIDGE = 1e-12;

  private LeadingAxes() {}

  /** Orthonormal rows that span about the same space as the leading eigenvectors. */
  public static Matrix of(Matrix matrix, int count) {
    Sfc32 random = new Sfc32(0, 0, 0);
    Matrix axes = Matrix.build(count, matrix.rows(), (i, j) -> random.nextDouble() - 0.5);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      axes = axes.times(matrix);
      // Twice, since the first pass loses accuracy to the spread of the eigenvalues.
      axes = normalised(axes, axes);
      axes = normalised(axes, axes);
    }
    return axes;
  }

  /** Rows F for which Fᵀ F is the matrix's part along those axes, and never more than it. */
  public static Matrix factor(Matrix matrix, int count) {
    Matrix axes = of(matrix, count);
    return normalised(axes.times(matrix), axes);
  }

  /** L⁻¹ rows, where L Lᵀ = rows otherᵀ. */
  private static Matrix normalised(Matrix rows, Matrix other) {
    Matrix products = rows.times(other.transposed());
    double ridge = RIDGE * products.trace() + Double.MIN_NORMAL;
    return Cholesky.of(products.plusDiagonal(i -> ridge)).whiten(rows);
  }
}
