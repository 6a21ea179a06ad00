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
  /** L⁻¹ with rows padded by zeros to a multiple of four. */
  private final float[][] whitening;

  private final float[] whitenedCentre;

  /** A batch in the kernel's layout: one array per coordinate, padded to a multiple of four. */
  public static final class Points {
    private final float[][] coordinates;
    private final float[] scratch;

    /** Takes one point per column. An instance serves one thread. */
    public Points(Matrix columns) {
      coordinates = new float[padded(columns.rows())][columns.columns()];
      scratch = new float[columns.columns()];
      for (int i = 0; i < columns.rows(); i++) {
        narrow(columns.row(i), coordinates[i], columns.columns());
      }
    }
  }

  public Mahalanobis(double[] centre, Cholesky covariance) {
    int size = centre.length;
    Matrix inverse = covariance.whiten(Matrix.identity(size));
    whitening = new float[size][];
    for (int i = 0; i < size; i++) {
      whitening[i] = new float[padded(i + 1)];
      narrow(inverse.row(i), whitening[i], i + 1);
    }
    whitenedCentre = new float[size];
    narrow(covariance.whiten(centre), whitenedCentre, size);
  }

  public float[] squaredDistances(Points points) {
    float[] whitened = points.scratch;
    float[] distances = new float[whitened.length];
    for (int i = 0; i < whitening.length; i++) {
      Arrays.fill(whitened, -whitenedCentre[i]);
      for (int j = 0; j < whitening[i].length; j += 4) {
        addFour(whitened, whitening[i], points.coordinates, j);
      }
      addSquares(distances, whitened);
    }
    return distances;
  }

  private static void addFour(float[] target, float[] weights, float[][] sources, int k) {
    float w0 = weights[k];
    float w1 = weights[k + 1];
    float w2 = weights[k + 2];
    float w3 = weights[k + 3];
    float[] s0 = sources[k];
    float[] s1 = sources[k + 1];
    float[] s2 = sources[k + 2];
    float[] s3 = sources[k + 3];
    for (int i = 0; i < target.length; i++) {
      target[i] += w0 * s0[i] + w1 * s1[i] + w2 * s2[i] + w3 * s3[i];
    }
  }

  private static void addSquares(float[] sums, float[] values) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[i] * values[i];
    }
  }

  private static void narrow(double[] source, float[] target, int count) {
    for (int i = 0; i < count; i++) {
      target[i] = (float) source[i];
    }
  }

  private static int padded(int size) {
    return (size + 3) / 4 * 4;
  }
}
