package rakeness.chips.synthesis;

import rakeness.chips.SymbolTable;

/**
 * A table, and how near its correlation comes to the target's coefficients.
 *
 * @param probabilities ζ before quantisation
 * @param error the largest error of any coefficient, before quantisation
 * @param pruned whether the limit on entries ended the search
 */
public record TableFit(SymbolTable table, double[] probabilities, double error, boolean pruned) {
  private static final double EXACT = 1e-9;

  /** False for a pruned table, and for a target that no antipodal process was found to have. */
  public boolean exact() {
    return error < EXACT;
  }
}
