package rakeness.decode.mixture;

import org.jspecify.annotations.Nullable;
import rakeness.numeric.Baseline;
import rakeness.numeric.Cholesky;
import rakeness.numeric.FloatVectors;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.prior.Gaussian;

/** What measurements y = A x + noise say about a Gaussian x, worked out before y is known. */
final class Posterior {
  private final Gaussian prior;
  private final double priorEnergy;
  private final double[] expected;
  private final Cholesky covariance;

  /** L⁻¹ A Σ, where L Lᵀ = A Σ Aᵀ + noise: the estimate's response to each whitened residual. */
  private final Matrix response;

  /**
   * The response to each residual as it is, worked out when first needed. Fetching it from memory
   * takes longer than using it, so it is in single precision.
   */
  private volatile float @Nullable [][] gain;

  /** Takes the variance of an offset on top of the prior, A, Aᵀ and the noise's covariance. */
  Posterior(Gaussian prior, double baselineVariance, Matrix rows, Matrix columns, Matrix noise) {
    this.prior = prior;
    priorEnergy = prior.covariance().trace() + baselineVariance * rows.columns();
    Matrix crossCovariance = Baseline.times(rows, prior.covariance(), baselineVariance);
    expected = rows.times(prior.mean());
    covariance = Cholesky.of(crossCovariance.times(columns).add(1, noise));
    response = covariance.whiten(crossCovariance);
  }

  /** The measurements' mean. */
  double[] expected() {
    return expected;
  }

  /** The measurements' covariance. */
  Cholesky covariance() {
    return covariance;
  }

  /** E[x | y]. */
  double[] mean(double[] measurements) {
    float[] residual =
        FloatVectors.narrowed(Vectors.difference(measurements, expected), expected.length);
    float[] departure = new float[prior.mean().length];
    FloatVectors.addCombination(departure, residual, gain(), residual.length);
    double[] mean = prior.mean().clone();
    for (int t = 0; t < mean.length; t++) {
      mean[t] += departure[t];
    }
    return mean;
  }

  private float[][] gain() {
    float[][] known = gain;
    if (known == null) {
      Matrix whitener = covariance.whiten(Matrix.identity(expected.length));
      known = FloatVectors.narrowed(whitener.transposed().times(response));
      gain = known;
    }
    return known;
  }

  /** The expected squared norm of the error in {@link #mean}. */
  double errorEnergy() {
    return Math.max(0, priorEnergy - response.dot(response));
  }
}
