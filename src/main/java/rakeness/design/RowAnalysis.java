package rakeness.design;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rakeness.basis.Coherence;
import rakeness.basis.Dictionary;
import rakeness.basis.RestrictedIsometry;
import rakeness.numeric.Matrix;
import rakeness.numeric.SymmetricEigen;
import rakeness.support.Feedback;
import rakeness.support.Workers;

/**
 * Both sides of the paper's trade-off for one design: where the energy goes, and how well the first
 * window's rows keep sparse signals apart.
 *
 * @param isometries one for each sparsity
 */
public record RowAnalysis(
    Eigenvalues eigenvalues, String basis, double coherence, List<RestrictedIsometry> isometries) {
  /**
   * The spectra of equations (10) and (11), falling, each with a sum of 1.
   *
   * @param mu of the signal
   * @param lambda of the optimal rows
   * @param j how many λ are not zero
   */
  public record Eigenvalues(double[] mu, double[] lambda, int j) {
    private static final double ZERO = 1e-12;

    public static Eigenvalues of(Matrix signal, Matrix optimum) {
      double[] lambda = shares(optimum);
      int active = (int) Arrays.stream(lambda).filter(share -> share > 0).count();
      return new Eigenvalues(shares(signal), lambda, active);
    }

    private static double[] shares(Matrix correlation) {
      double trace = correlation.trace();
      return Arrays.stream(SymmetricEigen.of(correlation).values())
          .map(value -> value > ZERO * trace ? value / trace : 0)
          .toArray();
    }
  }

  /**
   * Examines a design.
   *
   * @param basis a name or a file; null for that of the ℓ1 decoder
   * @param sparsities if empty, pairs, which can usually be examined in full, and M / 4
   */
  public static RowAnalysis of(
      Design design,
      @Nullable String basis,
      List<Integer> sparsities,
      Workers workers,
      Feedback feedback) {
    String usual = design.signal().shape().height() > 1 ? "identity" : "sym4";
    String name = Objects.requireNonNullElse(basis, usual);
    Bases.require(name);
    Dictionary dictionary = Bases.open(name, design.signal(), workers, feedback);
    Stream<Integer> examined =
        sparsities.isEmpty()
            ? Stream.of(2, Math.max(2, design.lanes() / 4)).map(k -> Math.min(k, dictionary.size()))
            : sparsities.stream();
    Matrix rows = design.modulator().matrix(0);
    return new RowAnalysis(
        Eigenvalues.of(design.signal().correlation(), design.optimum()),
        name,
        Coherence.of(rows, dictionary),
        examined.distinct().map(k -> RestrictedIsometry.of(rows, dictionary, k, 0)).toList());
  }
}
