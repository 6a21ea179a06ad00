package rakeness.decode;

/**
 * One decoded window.
 *
 * @param converged false if an iterative decoder stopped short of its tolerance
 * @param errorNorm the expected norm of the error, or NaN from a decoder that cannot tell
 * @param unusual true if the decoder's prior explains the measurements badly
 */
public record Estimate(double[] samples, boolean converged, double errorNorm, boolean unusual) {

  /** An estimate from a decoder that has no measure of its own error. */
  public static Estimate of(double[] samples, boolean converged) {
    return new Estimate(samples, converged, Double.NaN, false);
  }
}
