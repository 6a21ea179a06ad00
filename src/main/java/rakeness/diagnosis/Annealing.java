package rakeness.diagnosis;

import java.util.Arrays;
import java.util.stream.IntStream;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;
import rakeness.numeric.SymmetricEigen;
import rakeness.numeric.Vectors;

/**
 * Simulated annealing over the orders of the lanes, for a board whose order has no name. It matches
 * the logarithms of two covariances. In the covariances themselves a few strong directions would
 * decide alone, and those differ most from one signal to the next.
 */
final class Annealing {
  private static final int STEPS_PER_PAIR = 100;
  private static final int MOST_STEPS = 1_000_000;

  /** The first temperature, as a share of what one lane adds to a perfect match. */
  private static final double HOTTEST = 0.18;

  /**
   * The shares of the directions that count, in turn. The weaker ones hold noise, and how many do
   * depends on the rows and the front end.
   */
  private static final double[] COUNTED = {0.25, 0.5, 0.9};

  private final Guess start;
  private final SymmetricEigen expected;
  private final SymmetricEigen measured;

  /** Takes the covariances of the columns under the guess that is to be rearranged. */
  Annealing(Guess start, Matrix expected, Matrix measured) {
    this.start = start;
    this.expected = SymmetricEigen.of(expected);
    this.measured = SymmetricEigen.of(measured);
  }

  /** Each attempt takes another random path. */
  Guess order(int attempt) {
    double counted = COUNTED[attempt % COUNTED.length];
    int[] at = match(logarithm(expected, counted), logarithm(measured, counted), attempt);
    return new Guess(Arrays.stream(at).map(index -> start.rows()[index]).toArray(), start.signs());
  }

  /** Less its mean diagonal, which no order changes. */
  private static Matrix logarithm(SymmetricEigen covariance, double counted) {
    double[] values = covariance.values();
    double floor = values[(int) (counted * values.length)];
    return covariance.withValues(
        Vectors.centred(
            Arrays.stream(values).map(value -> StrictMath.log(value + floor)).toArray()));
  }

  private static int[] match(Matrix expected, Matrix measured, int seed) {
    int size = expected.rows();
    int[] at = IntStream.range(0, size).toArray();
    Sfc32 random = new Sfc32(seed, size, 0);
    int steps = Math.min(MOST_STEPS, STEPS_PER_PAIR * size * size);
    double hottest = HOTTEST * Math.sqrt(expected.dot(expected) * measured.dot(measured)) / size;
    for (int step = 0; step < steps; step++) {
      int i = random.nextInt(size);
      int j = random.nextInt(size);
      double temperature = hottest * (steps - step) / steps;
      if (gain(expected, measured, at, i, j)
          > temperature * StrictMath.log(1 - random.nextDouble())) {
        int held = at[i];
        at[i] = at[j];
        at[j] = held;
      }
    }
    return at;
  }

  /** Half of what an exchange of two places adds to the matrices' inner product. */
  private static double gain(Matrix expected, Matrix measured, int[] at, int i, int j) {
    double[] first = expected.row(at[i]);
    double[] second = expected.row(at[j]);
    double[] here = measured.row(i);
    double[] there = measured.row(j);
    double gain = (second[at[j]] - first[at[i]]) * (here[i] - there[j]) / 2;
    for (int k = 0; k < at.length; k++) {
      if (k != i && k != j) {
        gain += (second[at[k]] - first[at[k]]) * (here[k] - there[k]);
      }
    }
    return gain;
  }
}
