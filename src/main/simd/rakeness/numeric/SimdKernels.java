package rakeness.numeric;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API, which keeps sums in registers from the first term to the last. It
 * is compiled apart from the rest, and only {@link Acceleration} loads it.
 *
 * <p>The loops are written out because a vector that passes through an array or a call is boxed.
 * Fused multiply-adds are left out because they would round differently from the portable kernels.
 */
final class SimdKernels implements Kernels {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int D = DOUBLES.length();
  private static final int F = FLOATS.length();

  /** A product goes in tiles of 4 rows by this many columns, which fit in 16 registers. */
  private static final int STRIP = 2 * D;

  /** A strip this deep stays in the first cache, and a square of this side in the second. */
  private static final int BLOCK = 256;

  /** The points whose distances are worked out together. */
  private static final int GROUP = 2 * F;

  SimdKernels() {
    if (PointBatch.MULTIPLE % GROUP != 0) {
      throw new UnsupportedOperationException("vectors of more than 512 bits");
    }
  }

  @Override
  public void addCombination(float[] target, float[] weights, float[][] sources, int count) {
    SimdCombinations.add(target, weights, sources, count);
  }

  @Override
  public void addCombination(double[] target, double[] weights, double[][] sources, int count) {
    SimdCombinations.add(target, weights, sources, count);
  }

  @Override
  public void addProduct(double[][] target, double[][] left, double[][] right, int width) {
    double[] strip = new double[Math.min(BLOCK, right.length) * STRIP];
    for (int from = 0; from < right.length; from += BLOCK) {
      int to = Math.min(right.length, from + BLOCK);
      for (int top = 0; top < target.length; top += BLOCK) {
        int bottom = Math.min(target.length, top + BLOCK);
        for (int column = 0; column < width; column += STRIP) {
          int columns = Math.min(STRIP, width - column);
          pack(right, column, columns, strip, from, to);
          for (int row = top; row < bottom; row += 4) {
            if (columns == STRIP && row + 4 <= bottom) {
              addTile(target, left, row, column, strip, from, to);
            } else {
              addEdge(target, left, row, column, columns, strip, from, to);
            }
          }
        }
      }
    }
  }

  @Override
  public void addProduct(float[][] target, float[][] left, float[][] right) {
    SimdFloatProduct.add(target, left, right);
  }

  private static void pack(
      double[][] right, int column, int columns, double[] strip, int from, int to) {
    for (int k = from; k < to; k++) {
      int place = (k - from) * STRIP;
      if (columns == STRIP) {
        DoubleVector.fromArray(DOUBLES, right[k], column).intoArray(strip, place);
        DoubleVector.fromArray(DOUBLES, right[k], column + D).intoArray(strip, place + D);
      } else {
        System.arraycopy(right[k], column, strip, place, columns);
      }
    }
  }

  /** A tile that sticks out of the target is worked out on a copy. */
  private static void addEdge(
      double[][] target,
      double[][] left,
      int row,
      int column,
      int columns,
      double[] strip,
      int from,
      int to) {
    int rows = Math.min(4, target.length - row);
    double[][] tile = {new double[STRIP], new double[STRIP], new double[STRIP], new double[STRIP]};
    double[][] weights = {left[row], left[row], left[row], left[row]};
    for (int i = 0; i < rows; i++) {
      weights[i] = left[row + i];
      System.arraycopy(target[row + i], column, tile[i], 0, columns);
    }
    addTile(tile, weights, 0, 0, strip, from, to);
    for (int i = 0; i < rows; i++) {
      System.arraycopy(tile[i], 0, target[row + i], column, columns);
    }
  }

  private static void addTile(
      double[][] target, double[][] left, int row, int column, double[] strip, int from, int to) {
    double[] w0 = left[row];
    double[] w1 = left[row + 1];
    double[] w2 = left[row + 2];
    double[] w3 = left[row + 3];
    DoubleVector a0 = DoubleVector.fromArray(DOUBLES, target[row], column);
    DoubleVector b0 = DoubleVector.fromArray(DOUBLES, target[row], column + D);
    DoubleVector a1 = DoubleVector.fromArray(DOUBLES, target[row + 1], column);
    DoubleVector b1 = DoubleVector.fromArray(DOUBLES, target[row + 1], column + D);
    DoubleVector a2 = DoubleVector.fromArray(DOUBLES, target[row + 2], column);
    DoubleVector b2 = DoubleVector.fromArray(DOUBLES, target[row + 2], column + D);
    DoubleVector a3 = DoubleVector.fromArray(DOUBLES, target[row + 3], column);
    DoubleVector b3 = DoubleVector.fromArray(DOUBLES, target[row + 3], column + D);
    for (int k = from; k < to; k++) {
      DoubleVector x = DoubleVector.fromArray(DOUBLES, strip, (k - from) * STRIP);
      DoubleVector y = DoubleVector.fromArray(DOUBLES, strip, (k - from) * STRIP + D);
      DoubleVector weight = DoubleVector.broadcast(DOUBLES, w0[k]);
      a0 = a0.add(x.mul(weight));
      b0 = b0.add(y.mul(weight));
      weight = DoubleVector.broadcast(DOUBLES, w1[k]);
      a1 = a1.add(x.mul(weight));
      b1 = b1.add(y.mul(weight));
      weight = DoubleVector.broadcast(DOUBLES, w2[k]);
      a2 = a2.add(x.mul(weight));
      b2 = b2.add(y.mul(weight));
      weight = DoubleVector.broadcast(DOUBLES, w3[k]);
      a3 = a3.add(x.mul(weight));
      b3 = b3.add(y.mul(weight));
    }
    a0.intoArray(target[row], column);
    b0.intoArray(target[row], column + D);
    a1.intoArray(target[row + 1], column);
    b1.intoArray(target[row + 1], column + D);
    a2.intoArray(target[row + 2], column);
    b2.intoArray(target[row + 2], column + D);
    a3.intoArray(target[row + 3], column);
    b3.intoArray(target[row + 3], column + D);
  }

  @Override
  public int addScaledAndFindLargest(float[] target, float factor, float[] source) {
    return SimdCombinations.addScaledAndFindLargest(target, factor, source);
  }

  @Override
  public float[] squaredDistances(float[][] whitening, float[] centre, PointBatch points) {
    float[] distances = new float[points.size()];
    float[][] groups = points.groups(GROUP);
    for (int column = 0; column < distances.length; column += GROUP) {
      for (int row = 0; row < whitening.length; row += 4) {
        addSquares(distances, column, whitening, centre, row, groups[column / GROUP]);
      }
    }
    return distances;
  }

  /** Four whitened coordinates of two vectors of points never leave the registers. */
  private static void addSquares(
      float[] sums, int column, float[][] whitening, float[] centre, int row, float[] group) {
    float[] w0 = whitening[row];
    float[] w1 = whitening[row + 1];
    float[] w2 = whitening[row + 2];
    float[] w3 = whitening[row + 3];
    FloatVector a0 = FloatVector.broadcast(FLOATS, -centre[row]);
    FloatVector a1 = FloatVector.broadcast(FLOATS, -centre[row + 1]);
    FloatVector a2 = FloatVector.broadcast(FLOATS, -centre[row + 2]);
    FloatVector a3 = FloatVector.broadcast(FLOATS, -centre[row + 3]);
    FloatVector b0 = a0;
    FloatVector b1 = a1;
    FloatVector b2 = a2;
    FloatVector b3 = a3;
    for (int k = 0; k < w0.length; k++) {
      FloatVector x = FloatVector.fromArray(FLOATS, group, k * GROUP);
      FloatVector y = FloatVector.fromArray(FLOATS, group, k * GROUP + F);
      FloatVector weight = FloatVector.broadcast(FLOATS, w0[k]);
      a0 = a0.add(x.mul(weight));
      b0 = b0.add(y.mul(weight));
      weight = FloatVector.broadcast(FLOATS, w1[k]);
      a1 = a1.add(x.mul(weight));
      b1 = b1.add(y.mul(weight));
      weight = FloatVector.broadcast(FLOATS, w2[k]);
      a2 = a2.add(x.mul(weight));
      b2 = b2.add(y.mul(weight));
      weight = FloatVector.broadcast(FLOATS, w3[k]);
      a3 = a3.add(x.mul(weight));
      b3 = b3.add(y.mul(weight));
    }
    FloatVector.fromArray(FLOATS, sums, column)
        .add(a0.mul(a0))
        .add(a1.mul(a1))
        .add(a2.mul(a2))
        .add(a3.mul(a3))
        .intoArray(sums, column);
    FloatVector.fromArray(FLOATS, sums, column + F)
        .add(b0.mul(b0))
        .add(b1.mul(b1))
        .add(b2.mul(b2))
        .add(b3.mul(b3))
        .intoArray(sums, column + F);
  }
}
