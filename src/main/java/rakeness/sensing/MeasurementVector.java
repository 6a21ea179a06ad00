package rakeness.sensing;

/**
 * One window's measurements in the signal's unit, with the model that explains them.
 *
 * @param window its index; consecutive indices in a stream are neighbours in time
 */
public record MeasurementVector(long window, Sensing sensing, double[] values) {}
