package rakeness.basis;

import java.util.Iterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;
import rakeness.numeric.SymmetricEigen;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * How far the measurement of K-sparse signals is from keeping their norm. The matrix P, rows times
 * dictionary, is scaled as a whole so that its columns have a mean squared norm of 1.
 *
 * @param sparsity K
 * @param smallestGain the least singular value among the sets of K columns that were examined
 * @param largestGain the greatest
 * @param supports how many sets were examined
 * @param exact true if that was all of them; otherwise both constants are lower bounds
 */
public record RestrictedIsometry(
    int sparsity, double smallestGain, double largestGain, int supports, boolean exact) {
  private static final int MAX_EXHAUSTIVE = 200_000;
  private static final int SAMPLES = 2000;

  /** Examines every set of {@code sparsity} atoms if there are few, and a seeded sample if not. */
  public static RestrictedIsometry of(Matrix rows, Dictionary dictionary, int sparsity, int seed) {
    int atoms = dictionary.size();
    if (sparsity < 1 || sparsity > atoms) {
      throw new InputException(
          Text.format("The sparsity is %d; give 1 to %d, the number of atoms.", sparsity, atoms));
    }
    Matrix gram = dictionary.measuredBy(rows).gram();
    double scale = gram.trace() > 0 ? atoms / gram.trace() : 0;
    // An eigenvalue problem grows with the cube of K, so fewer large ones are feasible.
    double feasible = MAX_EXHAUSTIVE / Math.max(1, Math.pow(sparsity / 6.0, 3));
    boolean exact =
        CombinatoricsUtils.binomialCoefficientDouble(atoms, sparsity) < Math.max(2, feasible);
    Iterator<int[]> supports =
        exact
            ? CombinatoricsUtils.combinationsIterator(atoms, sparsity)
            : sample(atoms, sparsity, (int) Math.max(1, Math.min(SAMPLES, feasible)), seed);
    double least = Double.POSITIVE_INFINITY;
    double greatest = 0;
    int count = 0;
    for (; supports.hasNext(); count++) {
      int[] support = supports.next();
      Matrix block =
          Matrix.build(sparsity, sparsity, (i, j) -> scale * gram.get(support[i], support[j]));
      double[] eigenvalues = SymmetricEigen.of(block).values();
      greatest = Math.max(greatest, eigenvalues[0]);
      least = Math.min(least, Math.max(0, eigenvalues[sparsity - 1]));
    }
    return new RestrictedIsometry(sparsity, Math.sqrt(least), Math.sqrt(greatest), count, exact);
  }

  /** The usual δ, of Section II: the least with (1 − δ)‖a‖² ≤ ‖Pa‖² ≤ (1 + δ)‖a‖². */
  public double constant() {
    return Math.max(1 - smallestGain * smallestGain, largestGain * largestGain - 1);
  }

  /** The δ of Section IV, which bounds the norms themselves and not their squares. */
  public double singularValueConstant() {
    return Math.max(1 - smallestGain, largestGain - 1);
  }

  private static Iterator<int[]> sample(int atoms, int sparsity, int count, int seed) {
    Sfc32 random = new Sfc32(seed, atoms, sparsity);
    return Stream.generate(
            () ->
                IntStream.generate(() -> random.nextInt(atoms))
                    .distinct()
                    .limit(sparsity)
                    .toArray())
        .limit(count)
        .iterator();
  }
}
