package rakeness.chips.synthesis;

import java.util.ArrayList;
import java.util.List;
import rakeness.chips.SymbolTable;
import rakeness.numeric.Matrix;

/**
 * A table before quantisation.
 *
 * @param residual the target less Σ ζ z zᵀ
 */
record Mix(List<Pattern> patterns, double[] probabilities, Matrix residual) {

  static Mix of(Matrix target, List<Pattern> patterns, double[] probabilities) {
    Matrix residual = target.copy();
    for (int j = 0; j < probabilities.length; j++) {
      patterns.get(j).addTo(residual, -probabilities[j]);
    }
    return new Mix(patterns, probabilities, residual);
  }

  /** The Frobenius norm of the residual. */
  double distance() {
    return Math.sqrt(residual.dot(residual));
  }

  /** The patterns after each in turn has flipped the symbols that bring the mix nearer. */
  List<Pattern> polished() {
    Matrix rest = residual.copy();
    List<Pattern> result = new ArrayList<>();
    for (int j = 0; j < probabilities.length; j++) {
      patterns.get(j).addTo(rest, probabilities[j]);
      result.add(patterns.get(j).climb(rest));
      result.get(j).addTo(rest, -probabilities[j]);
    }
    return result;
  }

  /** Rounds the cumulative probabilities to the ROM's 31 bits, and drops entries left with none. */
  SymbolTable quantised() {
    List<byte[]> symbols = new ArrayList<>();
    List<Integer> bounds = new ArrayList<>();
    double cumulative = 0;
    long previous = -1;
    for (int j = 0; j < probabilities.length; j++) {
      cumulative = j == probabilities.length - 1 ? 1 : Math.min(1, cumulative + probabilities[j]);
      long bound = Math.round(cumulative * 0x1p31) - 1;
      if (bound > previous) {
        symbols.add(patterns.get(j).symbols());
        bounds.add((int) bound);
        previous = bound;
      }
    }
    return new SymbolTable(
        symbols.toArray(new byte[0][]), bounds.stream().mapToInt(Integer::intValue).toArray());
  }
}
