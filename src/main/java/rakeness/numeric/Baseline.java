package rakeness.numeric;

/** Products with the covariance of windows that ride on a random offset, without forming it. */
public final class Baseline {
  private Baseline() {}

  /** left (covariance + variance 1 1ᵀ). */
  public static Matrix times(Matrix left, Matrix covariance, double variance) {
    Matrix product = left.times(covariance);
    for (int i = 0; i < left.rows(); i++) {
      double offset = variance * Vectors.sum(left.row(i));
      double[] row = product.row(i);
      for (int j = 0; j < row.length; j++) {
        row[j] += offset;
      }
    }
    return product;
  }
}
