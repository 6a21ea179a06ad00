package rakeness.chips.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import rakeness.chips.SymbolTable;
import rakeness.numeric.Matrix;

/**
 * A table before quantisation.
 *
 * @param residual the target less Σ ζ z zᵀ
 */
record Mix(List<Pattern> patterns, double[] probabilities, Matrix residual) {
  private static final double NOISE = 1e-13;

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

  /** This mix without the patterns whose probability is only rounding noise. */
  Mix trimmed(Matrix target) {
    int[] kept =
        IntStream.range(0, probabilities.length).filter(j -> probabilities[j] > NOISE).toArray();
    return of(
        target,
        IntStream.of(kept).mapToObj(patterns::get).toList(),
        IntStream.of(kept).mapToDouble(j -> probabilities[j]).toArray());
  }

  /** Rounds the cumulative probabilities to the ROM's 31 bits, leaving each entry one count. */
  SymbolTable quantised() {
    int[] bounds = new int[probabilities.length];
    double cumulative = 0;
    long bound = -1;
    for (int j = 0; j < bounds.length; j++) {
      int later = bounds.length - 1 - j;
      cumulative = later == 0 ? 1 : cumulative + probabilities[j];
      bound = Math.max(bound + 1, Math.round(cumulative * 0x1p31) - 1);
      bounds[j] = (int) Math.min(bound, Integer.MAX_VALUE - later);
    }
    return new SymbolTable(patterns.stream().map(Pattern::symbols).toArray(byte[][]::new), bounds);
  }
}
