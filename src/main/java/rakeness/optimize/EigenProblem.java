package rakeness.optimize;

import java.util.Arrays;
import rakeness.numeric.Matrix;
import rakeness.numeric.SymmetricEigen;
import rakeness.numeric.Vectors;

/**
 * The generic problem (12) and its closed form (15) to (17): the rows keep the signal's
 * eigenvectors and get flatter eigenvalues. Build it once for a signal and solve it for any r.
 */
public final class EigenProblem {
  /** Eigenvalues of a unit-trace matrix that differ by less than this count as equal. */
  private static final double TIE = 1e-12;

  private final SymmetricEigen signal;

  private EigenProblem(SymmetricEigen signal) {
    this.signal = signal;
  }

  public static EigenProblem of(Matrix signal) {
    return new EigenProblem(SymmetricEigen.of(Correlations.unitTrace(signal)));
  }

  /** μ, falling, with a sum of 1. */
  public double[] signalEigenvalues() {
    return Arrays.stream(signal.values()).map(mu -> Math.max(mu, 0)).toArray();
  }

  /** λ of equation (16), falling, with a sum of 1 and zeros from J on. */
  public double[] eigenvalues(double r) {
    double[] mu = signalEigenvalues();
    double bound = Rakeness.requireBound(r, mu.length);
    for (int active = mu.length; ; active--) {
      double[] lambda = spread(Arrays.copyOf(mu, active), bound);
      if (lambda[active - 1] > TIE) {
        return Arrays.copyOf(lambda, mu.length);
      }
    }
  }

  /** The optimal correlation (11), with unit trace. Its diagonal is in general not constant. */
  public Matrix solve(double r) {
    Matrix optimum = signal.withValues(eigenvalues(r));
    return optimum.scaled(0.5).add(0.5, optimum.transposed());
  }

  /**
   * Equation (16) for J = {@code mu.length}. With equal μ it reads 0/0: every spread then rakes the
   * same, and the even one is the most random.
   */
  private static double[] spread(double[] mu, double bound) {
    double even = 1.0 / mu.length;
    double[] deviations = Vectors.centred(mu);
    double norm = Math.sqrt(Vectors.dot(deviations, deviations));
    double slope = norm < TIE ? 0 : Math.sqrt(Math.max(bound - even, 0)) / norm;
    // Centring again keeps the sum at 1 when a large slope magnifies the first mean's rounding.
    return Arrays.stream(Vectors.centred(deviations)).map(d -> even + slope * d).toArray();
  }
}
