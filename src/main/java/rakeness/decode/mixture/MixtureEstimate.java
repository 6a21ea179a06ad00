package rakeness.decode.mixture;

import rakeness.decode.Estimate;

/**
 * What a mixture makes of one window, with the component that explains it best.
 *
 * @param gain the factor on that component's covariance that the measurements suggest
 * @param logLikelihood of the measurements under that component, less a constant that depends on M
 * @param errorShape in proportion to the error's variance at evenly spread samples
 */
public record MixtureEstimate(
    Estimate estimate, int component, double gain, double logLikelihood, double[] errorShape) {}
