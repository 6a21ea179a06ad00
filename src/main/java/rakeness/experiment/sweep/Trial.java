package rakeness.experiment.sweep;

import org.jspecify.annotations.Nullable;
import rakeness.experiment.SamplingComparison;

/**
 * One converter, drawn at one point of a sweep and scored on the validation windows.
 *
 * @param point the point's name
 * @param seed decides the rows, the mismatch and the noise
 * @param comparison null from a journal that lacks it
 */
public record Trial(
    String point,
    int trial,
    int seed,
    double arsnrDb,
    double prdnPercent,
    long clippedSamples,
    long saturatedMeasurements,
    long unconvergedWindows,
    @Nullable SamplingComparison comparison) {}
