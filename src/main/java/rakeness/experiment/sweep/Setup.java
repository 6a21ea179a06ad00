package rakeness.experiment.sweep;

import rakeness.design.plan.DesignRequest;
import rakeness.frontend.FrontEnd;

/**
 * All that the axes of a sweep can change.
 *
 * @param calibrated whether each simulated circuit is calibrated before it is scored
 */
public record Setup(DesignRequest request, FrontEnd frontEnd, boolean calibrated) {
  Setup with(DesignRequest other) {
    return new Setup(other, frontEnd, calibrated);
  }
}
