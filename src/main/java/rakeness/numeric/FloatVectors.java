package rakeness.numeric;

import java.util.Arrays;

/** Kernels in single precision, which doubles the SIMD width and halves the memory traffic. */
public final class FloatVectors {
  private FloatVectors() {}

  /** The values rounded, and padded by zeros to this length. */
  public static float[] narrowed(double[] values, int length) {
    float[] result = new float[length];
    for (int i = 0, end = Math.min(length, values.length); i < end; i++) {
      result[i] = (float) values[i];
    }
    return result;
  }

  public static float[][] narrowed(Matrix matrix) {
    float[][] rows = new float[matrix.rows()][];
    Arrays.setAll(rows, row -> narrowed(matrix.row(row), matrix.columns()));
    return rows;
  }

  /** {@code target += factor * source}. */
  public static void addScaled(float[] target, float factor, float[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** {@code target += sum of weights[k] * sources[k]}, for k below {@code count}. */
  public static void addCombination(float[] target, float[] weights, float[][] sources, int count) {
    Acceleration.VECTORS
        .kernels((long) count * target.length)
        .addCombination(target, weights, sources, count);
  }

  /** The product. The left factor's rows may be longer than the right factor is deep. */
  public static float[][] product(float[][] left, float[][] right) {
    float[][] result = new float[left.length][];
    for (int row = 0; row < result.length; row++) {
      result[row] = new float[right[0].length];
    }
    Acceleration.FLOAT_PRODUCT
        .kernels((long) left.length * right.length * right[0].length)
        .addProduct(result, left, right);
    return result;
  }

  /** The sum of the first rows, each times its weight. */
  public static double[] combination(double[] weights, float[][] rows) {
    float[] sum = new float[rows[0].length];
    addCombination(sum, narrowed(weights, weights.length), rows, weights.length);
    return widened(sum);
  }

  public static double[] widened(float[] values) {
    double[] result = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      result[i] = values[i];
    }
    return result;
  }

  public static Matrix widened(float[][] rows) {
    double[][] result = new double[rows.length][];
    for (int row = 0; row < rows.length; row++) {
      result[row] = widened(rows[row]);
    }
    return Matrix.of(result);
  }

  /** {@code target += factor * source}, and then the first index of its largest magnitude. */
  public static int addScaledAndFindLargest(float[] target, float factor, float[] source) {
    return Acceleration.VECTORS
        .kernels(target.length)
        .addScaledAndFindLargest(target, factor, source);
  }
}
