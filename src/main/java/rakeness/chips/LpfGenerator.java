package rakeness.chips;

import java.util.Arrays;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;

/**
 * Linear probability feedback (Section V): P(x[t] = +1) = (1 + Σ aₖ x[t-k]) / 2.
 *
 * <p>A chip takes one draw, and is +1 if the draw's top 16 bits, unsigned, are less than 32768 + Σ
 * taps[k-1] x[t-k]. Chips from before the start of the warm-up count as zero.
 *
 * @param taps aₖ in units of 1 / {@link #ONE}, with magnitudes that sum to less than {@code ONE}
 * @param warmUp chips generated and dropped ahead of each row
 */
public record LpfGenerator(int[] taps, int warmUp) implements Generator {
  public static final int ONE = 1 << 15;
  public static final int MAX_TAPS = 256;
  public static final int MAX_WARM_UP = 4095;

  public LpfGenerator {
    if (taps.length < 1 || taps.length > MAX_TAPS || warmUp < 0 || warmUp > MAX_WARM_UP) {
      throw new IllegalArgumentException(taps.length + " taps with a warm-up of " + warmUp);
    }
    if (Arrays.stream(taps).asLongStream().map(Math::abs).sum() >= ONE) {
      throw new IllegalArgumentException("the taps' magnitudes sum to 1 or more");
    }
  }

  @Override
  public void fill(Sfc32 random, int lane, byte[] row) {
    // Newest chip first, so that the feedback is a forward inner product.
    int total = warmUp + row.length;
    int[] history = new int[total + taps.length];
    for (int time = 0; time < total; time++) {
      int previous = total - time;
      int threshold = ONE;
      for (int k = 0; k < taps.length; k++) {
        threshold += taps[k] * history[previous + k];
      }
      history[previous - 1] = (random.nextInt() >>> 16) < threshold ? 1 : -1;
    }
    for (int chip = 0; chip < row.length; chip++) {
      row[chip] = (byte) history[row.length - 1 - chip];
    }
  }

  /**
   * Exact, start-up included: E[x[t] x[s]] = Σ aₖ E[x[t-k] x[s]] for s before t, since the chip's
   * expectation is linear in the past.
   */
  @Override
  public Matrix correlation(int windowLength) {
    int total = warmUp + windowLength;
    double[][] moments = new double[total][total];
    for (int t = 0; t < total; t++) {
      for (int k = 1; k <= Math.min(t, taps.length); k++) {
        double tap = (double) taps[k - 1] / ONE;
        for (int s = 0; s < t; s++) {
          moments[t][s] += tap * moments[t - k][s];
        }
      }
      for (int s = 0; s < t; s++) {
        moments[s][t] = moments[t][s];
      }
      moments[t][t] = 1;
    }
    return Matrix.build(windowLength, windowLength, (i, j) -> moments[warmUp + i][warmUp + j]);
  }
}
