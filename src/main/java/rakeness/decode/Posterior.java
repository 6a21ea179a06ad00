package rakeness.decode;

import rakeness.decode.prior.Gaussian;
import rakeness.numeric.Baseline;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;

/** What measurements y = A x + noise say about a Gaussian x, worked out before y is known. */
final class Posterior {
  private final Gaussian prior;
  private final double priorEnergy;
  private final double[] expected;
  private final Cholesky covariance;

  /** L⁻¹ A Σ, where L Lᵀ = A Σ Aᵀ + noise: the estimate's response to each whitened residual. */
  private final Matrix response;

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
    double[] whitened = covariance.whiten(Vectors.difference(measurements, expected));
    double[] mean = response.transposedTimes(whitened);
    Vectors.addScaled(mean, 1, prior.mean());
    return mean;
  }

  /** The expected squared norm of the error in {@link #mean}. */
  double errorEnergy() {
    return Math.max(0, priorEnergy - response.dot(response));
  }
}
