package rakeness.prior;

/**
 * Lets each window have its own gain: a component's covariance is taken times an inverse-gamma
 * factor, which makes its density Student's t. One component then serves a shape at any amplitude,
 * and a signal far stronger or weaker than the training data still finds the right component.
 */
public final class HeavyTails {
  private static final double DEGREES_OF_FREEDOM = 4;

  private HeavyTails() {}

  /** The log density, less the terms that do not depend on the squared Mahalanobis distance. */
  public static double logKernel(double distance, int dimensions) {
    return -0.5 * (DEGREES_OF_FREEDOM + dimensions) * Math.log(DEGREES_OF_FREEDOM + distance);
  }

  /** Rises as {@link #logKernel} falls, so it ranks components without a logarithm for each. */
  public static double misfit(double distance, double handicap) {
    return handicap * (DEGREES_OF_FREEDOM + distance);
  }

  /** The factor on {@link #misfit} that stands for a log density lower by this much. */
  public static double handicap(double logRatio, int dimensions) {
    return StrictMath.exp(2 * logRatio / (DEGREES_OF_FREEDOM + dimensions));
  }

  /** The factor on the covariance that a point at this squared distance suggests. */
  public static double gain(double distance, int dimensions) {
    return (DEGREES_OF_FREEDOM + distance) / (DEGREES_OF_FREEDOM + dimensions);
  }
}
