package rakeness.chips;

import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;

/** Rows of +1 and -1 that were chosen at design time and are kept in the ROM, one per lane. */
public record StoredRows(byte[][] rows) implements Generator {

  public StoredRows {
    Antipodal.requireRows(rows);
  }

  @Override
  public void requireFits(int windowLength, int lanes) {
    if (rows.length != lanes || rows[0].length != windowLength) {
      throw new IllegalArgumentException(
          rows.length + " stored rows of " + rows[0].length + " chips do not fill the window");
    }
  }

  @Override
  public void fill(Sfc32 random, int lane, byte[] row) {
    System.arraycopy(rows[lane], 0, row, 0, row.length);
  }

  /** The mean outer product of the stored rows. */
  @Override
  public Matrix correlation(int windowLength) {
    return Matrix.build(rows.length, windowLength, (lane, chip) -> rows[lane][chip])
        .gram()
        .scaled(1.0 / rows.length);
  }
}
