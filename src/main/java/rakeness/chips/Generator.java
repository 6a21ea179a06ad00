package rakeness.chips;

import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;

/** A source of rows of chips, in the integer arithmetic that the RTL uses. */
public sealed interface Generator
    permits IidGenerator, LpfGenerator, TableGenerator, StoredRows, RealRows {

  /**
   * Fills one row with +1 and -1.
   *
   * @param random the stream of this row alone
   * @param lane which row of the window this is
   */
  void fill(Sfc32 random, int lane, byte[] row);

  /** E[b bᵀ] of the rows, which has a unit diagonal. */
  Matrix correlation(int windowLength);

  /** Throws {@link IllegalArgumentException} unless this can fill windows of that size. */
  default void requireFits(int windowLength, int lanes) {}
}
