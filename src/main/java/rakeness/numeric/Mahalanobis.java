package rakeness.numeric;

import java.util.Arrays;

/**
 * Squared Mahalanobis distances of a batch of points from one centre: the kernel of mixture
 * training and decoding.
 *
 * <p>It works in single precision along the batch, which doubles the SIMD width. Callers whiten the
 * points by their overall covariance first, so that single precision is enough.
 */
public final class Mahalanobis {
  /** L⁻¹, padded by zeros to whole blocks of four by four. */
  private final float[][] whitening;

  private final float[] whitenedCentre;

  /** A batch in the kernel's layout. */
  public static final class Points {
    private final PointBatch batch;
    private final int count;

    /** Takes one point per column. */
    public Points(Matrix columns) {
      count = columns.columns();
      int width = padded(count, PointBatch.MULTIPLE);
      float[][] coordinates = new float[padded(Math.max(1, columns.rows()), 4)][];
      Arrays.setAll(coordinates, i -> rowOrZeros(columns, i, width));
      batch = new PointBatch(coordinates);
    }
  }

  public Mahalanobis(double[] centre, Cholesky covariance) {
    Matrix inverse = covariance.whiten(Matrix.identity(centre.length));
    whitening = new float[padded(centre.length, 4)][];
    Arrays.setAll(whitening, i -> rowOrZeros(inverse, i, padded(i + 1, 4)));
    whitenedCentre = FloatVectors.narrowed(covariance.whiten(centre), whitening.length);
  }

  public float[] squaredDistances(Points points) {
    Kernels kernels =
        Acceleration.DISTANCES.kernels(
            (long) points.count * whitening.length * whitening.length / 2);
    return Arrays.copyOf(
        kernels.squaredDistances(whitening, whitenedCentre, points.batch), points.count);
  }

  private static float[] rowOrZeros(Matrix matrix, int row, int length) {
    return row < matrix.rows() ? FloatVectors.narrowed(matrix.row(row), length) : new float[length];
  }

  private static int padded(int size, int multiple) {
    return (size + multiple - 1) / multiple * multiple;
  }
}
