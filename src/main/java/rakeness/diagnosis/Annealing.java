package rakeness.diagnosis;

import java.util.Arrays;
import java.util.stream.IntStream;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;

/** Simulated annealing over the orders of the lanes, for a board whose order has no name. */
final class Annealing {
  private static final int STEPS_PER_PAIR = 150;
  private static final int MOST_STEPS = 1_000_000;

  private Annealing() {}

  /**
   * Rearranges a guess so that its expected correlations, with a zero diagonal, match the measured
   * ones.
   */
  static Guess order(Guess start, Matrix expected, Matrix measured, int seed) {
    int size = expected.rows();
    int[] at = IntStream.range(0, size).toArray();
    Sfc32 random = new Sfc32(seed, size, 0);
    int steps = Math.min(MOST_STEPS, STEPS_PER_PAIR * size * size);
    double hottest = 0.3 * Math.sqrt(expected.dot(expected) * measured.dot(measured)) / size;
    for (int step = 0; step < steps; step++) {
      int i = random.nextInt(size);
      int j = random.nextInt(size);
      double[] first = expected.row(at[i]);
      double[] second = expected.row(at[j]);
      double gain = 0;
      for (int k = 0; k < size; k++) {
        gain +=
            k == i || k == j
                ? 0
                : (second[at[k]] - first[at[k]]) * (measured.get(i, k) - measured.get(j, k));
      }
      double cooled = 1 - (double) step / steps;
      if (gain > hottest * cooled * cooled * StrictMath.log(1 - random.nextDouble())) {
        int held = at[i];
        at[i] = at[j];
        at[j] = held;
      }
    }
    return new Guess(Arrays.stream(at).map(index -> start.rows()[index]).toArray(), start.signs());
  }
}
