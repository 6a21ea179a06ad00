package rakeness.numeric;

import java.util.Arrays;

/**
 * The kernels in plain loops. Four sources a pass is the largest body that the JIT compiler still
 * turns into SIMD code with its default flags.
 */
final class PortableKernels implements Kernels {
  /** Rows of the right factor per pass of a product: few enough to stay in the first cache. */
  private static final int PANEL = 16;

  @Override
  public void addCombination(float[] target, float[] weights, float[][] sources, int count) {
    int k = 0;
    for (; k + 3 < count; k += 4) {
      addFour(target, weights, sources, k);
    }
    for (; k < count; k++) {
      FloatVectors.addScaled(target, weights[k], sources[k]);
    }
  }

  @Override
  public void addProduct(double[][] target, double[][] left, double[][] right, int width) {
    for (int from = 0; from < right.length; from += PANEL) {
      int to = Math.min(right.length, from + PANEL);
      for (int row = 0; row < target.length; row++) {
        combine(target[row], width, left[row], right, from, to);
      }
    }
  }

  @Override
  public void addProduct(float[][] target, float[][] left, float[][] right) {
    for (int row = 0; row < target.length; row++) {
      addCombination(target[row], left[row], right, right.length);
    }
  }

  @Override
  public void addCombination(double[] target, double[] weights, double[][] sources, int count) {
    combine(target, target.length, weights, sources, 0, count);
  }

  @Override
  public int addScaledAndFindLargest(float[] values, float factor, float[] source) {
    FloatVectors.addScaled(values, factor, source);
    int place = 0;
    float largest = 0;
    for (int i = 0; i < values.length; i++) {
      if (Math.abs(values[i]) > largest) {
        largest = Math.abs(values[i]);
        place = i;
      }
    }
    return place;
  }

  @Override
  public float[] squaredDistances(float[][] whitening, float[] centre, PointBatch points) {
    float[] whitened = new float[points.size()];
    float[] distances = new float[whitened.length];
    for (int i = 0; i < whitening.length; i++) {
      Arrays.fill(whitened, -centre[i]);
      addCombination(whitened, whitening[i], points.coordinates(), whitening[i].length);
      addSquares(distances, whitened);
    }
    return distances;
  }

  static void combine(
      double[] target, int width, double[] weights, double[][] sources, int from, int to) {
    int k = from;
    for (; k + 3 < to; k += 4) {
      addFour(target, width, weights, sources, k);
    }
    for (; k < to; k++) {
      addOne(target, width, weights[k], sources[k]);
    }
  }

  private static void addOne(double[] target, int width, double weight, double[] source) {
    for (int i = 0; i < width; i++) {
      target[i] += weight * source[i];
    }
  }

  private static void addFour(
      double[] target, int width, double[] weights, double[][] sources, int k) {
    double w0 = weights[k];
    double w1 = weights[k + 1];
    double w2 = weights[k + 2];
    double w3 = weights[k + 3];
    double[] s0 = sources[k];
    double[] s1 = sources[k + 1];
    double[] s2 = sources[k + 2];
    double[] s3 = sources[k + 3];
    for (int i = 0; i < width; i++) {
      target[i] = target[i] + w0 * s0[i] + w1 * s1[i] + w2 * s2[i] + w3 * s3[i];
    }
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
      target[i] = target[i] + w0 * s0[i] + w1 * s1[i] + w2 * s2[i] + w3 * s3[i];
    }
  }

  private static void addSquares(float[] sums, float[] values) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[i] * values[i];
    }
  }
}
