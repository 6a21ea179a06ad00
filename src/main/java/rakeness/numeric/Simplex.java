package rakeness.numeric;

import java.util.Arrays;

/** Euclidean projections on to the simplex and the ℓ1 ball, by sorting. */
public final class Simplex {
  private Simplex() {}

  /** The nearest vector whose elements are non-negative and sum to {@code total}. */
  public static double[] project(double[] point, double total) {
    double[] sorted = point.clone();
    Arrays.sort(sorted);
    double sum = 0;
    double shift = 0;
    for (int count = 1; count <= sorted.length; count++) {
      double next = sorted[sorted.length - count];
      sum += next;
      if (count > 1 && next <= shift) {
        break;
      }
      shift = (sum - total) / count;
    }
    double[] result = new double[point.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = Math.max(point[i] - shift, 0);
    }
    return result;
  }

  /** The nearest vector whose magnitudes sum to at most {@code radius}. */
  public static double[] projectOnBall(double[] point, double radius) {
    double[] magnitudes = Arrays.stream(point).map(Math::abs).toArray();
    if (Vectors.sum(magnitudes) <= radius) {
      return point.clone();
    }
    double[] shrunk = project(magnitudes, radius);
    Arrays.setAll(shrunk, i -> Math.copySign(shrunk[i], point[i]));
    return shrunk;
  }
}
