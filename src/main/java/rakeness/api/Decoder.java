package rakeness.api;

/** Your own way from one window's measurements to its samples. Several threads call it at once. */
@FunctionalInterface
public interface Decoder {

  /**
   * Estimates the N samples x behind {@code values = rows x + noise}, in the design's unit. The
   * arrays are copies, which the decoder may change.
   *
   * @param rows one for each lane; that of a saturated lane is cut where it reached the rail
   * @param noiseVariance of each value
   */
  double[] decode(double[][] rows, double[] values, double[] noiseVariance);
}
