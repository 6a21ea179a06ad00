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
    Acceleration.kernels((long) count * target.length)
        .addCombination(target, weights, sources, count);
  }

  /** The first index of the largest magnitude among one or more finite values. */
  public static int largest(float[] values) {
    return Acceleration.kernels(values.length).largest(values);
  }
}
