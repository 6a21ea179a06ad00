package rakeness.chips;

import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;

/** Independent, equally likely chips: one draw each, and +1 if its top bit is clear. */
public record IidGenerator() implements Generator {

  @Override
  public void fill(Sfc32 random, int lane, byte[] row) {
    for (int chip = 0; chip < row.length; chip++) {
      row[chip] = (byte) (random.nextInt() >= 0 ? 1 : -1);
    }
  }

  @Override
  public Matrix correlation(int windowLength) {
    return Matrix.identity(windowLength);
  }
}
