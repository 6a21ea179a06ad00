package rakeness.diagnosis;

import java.util.Arrays;
import rakeness.numeric.Matrix;

/**
 * For each column of a {@link CodeTable}, the row that it is taken to carry, and with which sign.
 */
record Guess(int[] rows, int[] signs) {
  static Guess straight(int[] places) {
    int[] signs = new int[places.length];
    Arrays.fill(signs, 1);
    return new Guess(places, signs);
  }

  /** With two columns' rows exchanged, or one column's sign if they are the same. */
  Guess moved(int first, int second) {
    Guess moved = new Guess(rows.clone(), signs.clone());
    moved.rows[first] = rows[second];
    moved.rows[second] = rows[first];
    moved.signs[first] *= first == second ? -1 : 1;
    return moved;
  }

  boolean sameAs(Guess other) {
    return Arrays.equals(rows, other.rows) && Arrays.equals(signs, other.signs);
  }

  /** A matrix over the design's rows, in one window or several, as one over the columns. */
  Matrix arrange(Matrix byRow, int lanes) {
    int size = byRow.rows() / lanes * rows.length;
    int[] from = new int[size];
    Arrays.setAll(from, i -> i / rows.length * lanes + rows[i % rows.length]);
    Matrix arranged = Matrix.zeros(size, size);
    for (int i = 0; i < size; i++) {
      double[] source = byRow.row(from[i]);
      double[] target = arranged.row(i);
      for (int j = 0; j < size; j++) {
        target[j] = source[from[j]];
      }
    }
    return arranged;
  }

  /** A covariance of the columns, with the signs undone. */
  Matrix signed(Matrix covariance) {
    if (Arrays.stream(signs).allMatch(sign -> sign > 0)) {
      return covariance;
    }
    return Matrix.build(
        covariance.rows(),
        covariance.rows(),
        (i, j) -> signs[i % signs.length] * signs[j % signs.length] * covariance.get(i, j));
  }
}
