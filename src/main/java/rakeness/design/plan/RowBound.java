package rakeness.design.plan;

import rakeness.design.GeneratorKind;
import rakeness.design.SignalModel;
import rakeness.optimize.Rakeness;

/**
 * Two landmarks of r for a request. For tables they refer to one tile, and otherwise to the window.
 *
 * @param white the least r, that of i.i.d. rows
 * @param usual the default
 */
public record RowBound(double white, double usual) {
  public static RowBound of(SignalModel signal, DesignRequest request) {
    return request.generator() == GeneratorKind.TABLE
        ? new TablePlanner(signal, request).landmarks()
        : new RowBound(1.0 / signal.windowLength(), Rakeness.defaultBound(signal.correlation()));
  }
}
