package rakeness.numeric;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The matrix product in single precision, in tiles of four rows by two vectors. Zeros at the top
 * and bottom of each strip of the right factor are skipped, so a triangular or block-diagonal
 * factor costs only what it holds.
 */
final class SimdFloatProduct {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int F = FLOATS.length();
  private static final int STRIP = 2 * F;

  private SimdFloatProduct() {}

  static void add(float[][] target, float[][] left, float[][] right) {
    int width = right[0].length;
    float[] first = new float[right.length * F];
    float[] second = new float[first.length];
    float[][] edge = new float[4][STRIP];
    for (int column = 0; column < width; column += STRIP) {
      int columns = Math.min(STRIP, width - column);
      int from = 0;
      int to = right.length;
      while (from < to && isZero(right[from], column, columns)) {
        from++;
      }
      while (from < to && isZero(right[to - 1], column, columns)) {
        to--;
      }
      pack(right, column, Math.min(F, columns), first, from, to);
      pack(right, column + F, columns - F, second, from, to);
      for (int row = 0; row < target.length; row += 4) {
        if (columns == STRIP && row + 4 <= target.length) {
          addTile(target, left, row, column, first, second, from, to);
          continue;
        }
        // A tile that sticks out of the target is worked out on a copy.
        int rows = Math.min(4, target.length - row);
        float[][] weights = {left[row], left[row], left[row], left[row]};
        for (int i = 0; i < rows; i++) {
          weights[i] = left[row + i];
          System.arraycopy(target[row + i], column, edge[i], 0, columns);
        }
        addTile(edge, weights, 0, 0, first, second, from, to);
        for (int i = 0; i < rows; i++) {
          System.arraycopy(edge[i], 0, target[row + i], column, columns);
        }
      }
    }
  }

  private static boolean isZero(float[] row, int column, int columns) {
    if (columns == STRIP) {
      return FloatVector.fromArray(FLOATS, row, column)
          .abs()
          .add(FloatVector.fromArray(FLOATS, row, column + F).abs())
          .eq(0)
          .allTrue();
    }
    for (int i = column; i < column + columns; i++) {
      if (row[i] != 0) {
        return false;
      }
    }
    return true;
  }

  private static void pack(
      float[][] right, int column, int columns, float[] packed, int from, int to) {
    for (int k = from; k < to && columns > 0; k++) {
      if (columns == F) {
        FloatVector.fromArray(FLOATS, right[k], column).intoArray(packed, k * F);
      } else {
        System.arraycopy(right[k], column, packed, k * F, columns);
      }
    }
  }

  private static void addTile(
      float[][] target,
      float[][] left,
      int row,
      int column,
      float[] first,
      float[] second,
      int from,
      int to) {
    float[] w0 = left[row];
    float[] w1 = left[row + 1];
    float[] w2 = left[row + 2];
    float[] w3 = left[row + 3];
    FloatVector a0 = FloatVector.fromArray(FLOATS, target[row], column);
    FloatVector b0 = FloatVector.fromArray(FLOATS, target[row], column + F);
    FloatVector a1 = FloatVector.fromArray(FLOATS, target[row + 1], column);
    FloatVector b1 = FloatVector.fromArray(FLOATS, target[row + 1], column + F);
    FloatVector a2 = FloatVector.fromArray(FLOATS, target[row + 2], column);
    FloatVector b2 = FloatVector.fromArray(FLOATS, target[row + 2], column + F);
    FloatVector a3 = FloatVector.fromArray(FLOATS, target[row + 3], column);
    FloatVector b3 = FloatVector.fromArray(FLOATS, target[row + 3], column + F);
    for (int k = from; k < to; k++) {
      FloatVector x = FloatVector.fromArray(FLOATS, first, k * F);
      FloatVector y = FloatVector.fromArray(FLOATS, second, k * F);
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
    a0.intoArray(target[row], column);
    b0.intoArray(target[row], column + F);
    a1.intoArray(target[row + 1], column);
    b1.intoArray(target[row + 1], column + F);
    a2.intoArray(target[row + 2], column);
    b2.intoArray(target[row + 2], column + F);
    a3.intoArray(target[row + 3], column);
    b3.intoArray(target[row + 3], column + F);
  }
}
