package rakeness.design;

import rakeness.numeric.Matrix;
import rakeness.prior.Mixture;
import rakeness.signal.SignalInfo;

/**
 * What a design knows of its class of signals.
 *
 * @param info the unit and rate that the converter works in
 * @param correlation A, which the rows are matched to
 * @param prior what the trained decoders assume
 */
public record SignalModel(SignalInfo info, Matrix correlation, Mixture prior) {

  public Shape shape() {
    return Shape.of(info.frameShape(), windowLength());
  }

  public int windowLength() {
    return correlation.rows();
  }
}
