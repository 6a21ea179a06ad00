package rakeness.decode.mixture;

import rakeness.numeric.Mahalanobis;

/**
 * One component of a mixture, factorised for whitened rows.
 *
 * @param logScale minus half the log determinant of the raw measurements' covariance
 */
record Component(
    int index, Posterior posterior, Mahalanobis distance, double logWeight, double logScale) {
  double logPeak() {
    return logWeight + logScale;
  }
}
