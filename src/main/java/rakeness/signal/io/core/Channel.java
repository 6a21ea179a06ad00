package rakeness.signal.io.core;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One channel of a file, not yet read.
 *
 * @param frameShape empty for a stream, [N] for one window per row, [height, width] for images
 * @param length the number of samples, over all frames
 * @param values starts a new pass over the samples, in physical units
 */
public record Channel(
    String name,
    String unit,
    @Nullable Double rateHz,
    List<Integer> frameShape,
    long length,
    Supplier<Values> values) {

  public Channel withMeaning(String newUnit, @Nullable Double newRateHz) {
    return new Channel(name, newUnit, newRateHz, frameShape, length, values);
  }
}
