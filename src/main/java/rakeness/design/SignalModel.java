package rakeness.design;

import rakeness.numeric.Matrix;
import rakeness.prior.Mixture;
import rakeness.signal.SignalInfo;

/**
 * What a design knows of its class of signals.
 *
 * @param info the unit and rate that the converter works in
 * @param correlation A, which the rows are matched to
 * @param prior that of one window
 * @param spanPrior what the trained decoders assume of a span of whole windows; for a span of one
 *     window, the same as {@code prior}
 */
public record SignalModel(SignalInfo info, Matrix correlation, Mixture prior, Mixture spanPrior) {
  /** A model whose windows are decoded one by one. */
  public SignalModel(SignalInfo info, Matrix correlation, Mixture prior) {
    this(info, correlation, prior, prior);
  }

  public Shape shape() {
    return Shape.of(info.frameShape(), windowLength());
  }

  public int windowLength() {
    return correlation.rows();
  }

  /** The samples in a span. */
  public int span() {
    return spanPrior.windowLength();
  }

  public int spanWindows() {
    return span() / windowLength();
  }
}
