package rakeness.chips.synthesis;

import java.util.Arrays;
import rakeness.chips.LpfGenerator;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Matrix;
import rakeness.numeric.Simplex;
import rakeness.numeric.Vectors;

/**
 * Finds the taps of a linear probability feedback generator for a target autocorrelation.
 *
 * <p>The chips obey the Yule-Walker equations of an autoregression, but the feedback is a
 * probability only inside the ℓ1 ball. Where the solution lies outside, the best predictor within
 * the ball takes its place.
 */
public final class LpfSynthesis {
  /** With the warm-up limit, what the FPGA can afford when it draws fresh rows. */
  public static final int DEFAULT_TAPS = 64;

  private static final int WARM_UP_LIMIT = 256;

  /** On the ball's very edge a row could lock on to one pattern for ever. */
  static final double RADIUS = 0.995;

  private static final int STEPS = 3000;
  private static final double RIDGE = 1e-10;
  private static final double SETTLED_CORRELATION = 1e-4;

  private LpfSynthesis() {}

  /** The generator for lags 0 to N - 1 of any scale, with at most {@link #DEFAULT_TAPS} taps. */
  public static LpfGenerator fit(double[] autocorrelation) {
    return fit(autocorrelation, DEFAULT_TAPS);
  }

  public static LpfGenerator fit(double[] autocorrelation, int maxTaps) {
    double[] target = Arrays.stream(autocorrelation).map(c -> c / autocorrelation[0]).toArray();
    int order = Math.min(maxTaps, target.length - 1);
    int[] taps = quantised(predictor(target, order));
    return new LpfGenerator(taps, warmUp(taps));
  }

  private static double[] predictor(double[] target, int order) {
    Matrix past = Matrix.toeplitz(Arrays.copyOf(target, order)).plusDiagonal(i -> RIDGE);
    double[] next = Arrays.copyOfRange(target, 1, order + 1);
    double[] exact = Cholesky.of(past).solve(next);
    if (Arrays.stream(exact).map(Math::abs).sum() <= RADIUS) {
      return exact;
    }
    // Accelerated projected gradients on the prediction error.
    double stepSize = 1 / Math.sqrt(past.dot(past));
    double[] taps = new double[order];
    double[] ahead = taps.clone();
    for (int step = 0; step < STEPS; step++) {
      Vectors.addScaled(ahead, stepSize, Vectors.difference(next, past.times(ahead)));
      double[] moved = Simplex.projectOnBall(ahead, RADIUS);
      ahead = moved.clone();
      Vectors.addScaled(ahead, step / (step + 3.0), Vectors.difference(moved, taps));
      taps = moved;
    }
    return taps;
  }

  /** Rounding 256 taps adds at most 128 / 32768 to their sum, which the radius leaves room for. */
  private static int[] quantised(double[] taps) {
    int[] words =
        Arrays.stream(taps).mapToInt(a -> (int) Math.rint(a * LpfGenerator.ONE)).toArray();
    int used = words.length;
    while (used > 1 && words[used - 1] == 0) {
      used--;
    }
    return Arrays.copyOf(words, used);
  }

  /** The chips after which the correlation has settled, or the limit. */
  private static int warmUp(int[] taps) {
    Matrix start = new LpfGenerator(taps, 0).correlation(WARM_UP_LIMIT + taps.length + 1);
    for (int chip = WARM_UP_LIMIT - 1; chip >= 0; chip--) {
      for (int lag = 1; lag <= taps.length; lag++) {
        double settled = start.get(WARM_UP_LIMIT, WARM_UP_LIMIT + lag);
        if (Math.abs(start.get(chip, chip + lag) - settled) > SETTLED_CORRELATION) {
          return chip + 1;
        }
      }
    }
    return 0;
  }
}
