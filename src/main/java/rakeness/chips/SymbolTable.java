package rakeness.chips;

import java.util.Arrays;
import rakeness.numeric.Matrix;

/**
 * The antipodal vectors z and their probabilities ζ of Section VI.
 *
 * <p>One draw picks the first entry whose bound is at least the draw's top 31 bits. If the draw's
 * lowest bit is set the vector is negated, which gives the chips zero mean.
 *
 * @param symbols one vector of +1 and -1 per entry
 * @param bounds each entry's cumulative probability times 2³¹, less one; strictly rising to 2³¹ - 1
 */
public record SymbolTable(byte[][] symbols, int[] bounds) {
  public static final int MAX_ENTRIES = 0xffff;

  public SymbolTable {
    if (bounds.length == 0 || bounds.length != symbols.length) {
      throw new IllegalArgumentException("a table needs one probability per vector");
    }
    if (bounds.length > MAX_ENTRIES) {
      throw new IllegalArgumentException("a table of " + bounds.length + " entries");
    }
    Antipodal.requireRows(symbols);
    int previous = -1;
    for (int bound : bounds) {
      if (bound <= previous) {
        throw new IllegalArgumentException("a table's probabilities must be positive");
      }
      previous = bound;
    }
    if (previous != Integer.MAX_VALUE) {
      throw new IllegalArgumentException("a table's probabilities must sum to 1");
    }
  }

  public int entries() {
    return bounds.length;
  }

  /** S, the symbols in each vector. */
  public int width() {
    return symbols[0].length;
  }

  public double probability(int entry) {
    return (bounds[entry] - (entry == 0 ? -1.0 : bounds[entry - 1])) * 0x1p-31;
  }

  /** Σ ζ z zᵀ. */
  public Matrix correlation() {
    return Matrix.build(entries(), width(), (j, i) -> Math.sqrt(probability(j)) * symbols[j][i])
        .gram();
  }

  int entryFor(int draw) {
    int found = Arrays.binarySearch(bounds, draw >>> 1);
    return found >= 0 ? found : -found - 1;
  }
}
