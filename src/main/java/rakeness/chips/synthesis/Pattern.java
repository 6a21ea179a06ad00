package rakeness.chips.synthesis;

import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;

/**
 * An antipodal vector z of up to 128 symbols, with a set bit for each -1. It stands for z zᵀ, which
 * -z shares, so the first symbol is always +1.
 */
record Pattern(int length, long low, long high) {
  static Pattern of(byte[] symbols) {
    long[] words = new long[2];
    for (int i = 0; i < symbols.length; i++) {
      if (symbols[i] != symbols[0]) {
        words[i / Long.SIZE] |= 1L << (i % Long.SIZE);
      }
    }
    return new Pattern(symbols.length, words[0], words[1]);
  }

  byte[] symbols() {
    byte[] symbols = new byte[length];
    for (int i = 0; i < length; i++) {
      symbols[i] = (byte) (1 - 2 * (((i < Long.SIZE ? low : high) >>> (i % Long.SIZE)) & 1));
    }
    return symbols;
  }

  int dot(Pattern other) {
    return length - 2 * (Long.bitCount(low ^ other.low) + Long.bitCount(high ^ other.high));
  }

  /** zᵀ Q z. */
  double score(Matrix form) {
    double[] z = values();
    return Vectors.dot(z, form.transposedTimes(z));
  }

  /** Adds {@code weight} z zᵀ to a matrix, in place. */
  void addTo(Matrix matrix, double weight) {
    double[] z = values();
    for (int i = 0; i < length; i++) {
      Vectors.addScaled(matrix.row(i), weight * z[i], z);
    }
  }

  /** The local maximum of zᵀ Q z that is reached by always flipping the best symbol. */
  Pattern climb(Matrix form) {
    byte[] z = symbols();
    double[] field = form.transposedTimes(values());
    // Rounding could otherwise flip a symbol to and fro for ever.
    for (int flips = 0; flips < 2 * length; flips++) {
      int best = -1;
      double bestGain = 0;
      for (int i = 0; i < length; i++) {
        double gain = form.get(i, i) - z[i] * field[i];
        if (gain > bestGain) {
          bestGain = gain;
          best = i;
        }
      }
      if (best < 0) {
        break;
      }
      z[best] = (byte) -z[best];
      Vectors.addScaled(field, 2 * z[best], form.row(best));
    }
    return of(z);
  }

  private double[] values() {
    byte[] symbols = symbols();
    double[] values = new double[length];
    for (int i = 0; i < length; i++) {
      values[i] = symbols[i];
    }
    return values;
  }
}
