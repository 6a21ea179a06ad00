package rakeness.chips;

import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;
import rakeness.support.InputException;

/**
 * A user's rows with other values than a lane's switches can take, such as ternary or measured
 * ones. Only {@link Modulator#matrix} gives them; whatever asks for chips is refused.
 */
public record RealRows(Matrix rows) implements Generator {
  /** Why these rows cannot be had as chips. */
  public static InputException refusal() {
    return new InputException(
        "This design's rows have other values than +1 and -1, or 0 and 1, and a ROM image and a lane's"
            + " switch hold one bit for each chip; use --device model or program, or 'import', or design with the signs of the rows.");
  }

  @Override
  public void requireFits(int windowLength, int lanes) {
    if (rows.rows() != lanes || rows.columns() != windowLength) {
      throw new IllegalArgumentException(
          rows.rows() + " rows of " + rows.columns() + " do not fill the window");
    }
  }

  @Override
  public void fill(Sfc32 random, int lane, byte[] row) {
    throw refusal();
  }

  /** The mean outer product of the rows, whose diagonal need not be 1. */
  @Override
  public Matrix correlation(int windowLength) {
    return rows.gram().scaled(1.0 / rows.rows());
  }
}
