package rakeness.signal.io.core;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rakeness.support.InputException;

/**
 * One channel of a file, not yet read.
 *
 * @param frameShape empty for a stream, [N] for one window per row, [height, width] for images
 * @param length the number of samples, over all frames
 * @param values starts a new pass over the samples, in physical units
 * @param times the time of each sample, if the file has them and they may be needed
 * @param problem why this channel cannot be read, though others may be
 */
public record Channel(
    String name,
    String unit,
    @Nullable Double rateHz,
    List<Integer> frameShape,
    long length,
    Supplier<Values> values,
    @Nullable Timeline times,
    @Nullable InputException problem) {
  public Channel(
      String name,
      String unit,
      @Nullable Double rateHz,
      List<Integer> frameShape,
      long length,
      Supplier<Values> values) {
    this(name, unit, rateHz, frameShape, length, values, null, null);
  }

  /** A channel that keeps its place among the others, and is refused only when it is asked for. */
  public static Channel unreadable(String name, InputException problem) {
    return new Channel(
        name,
        "",
        null,
        List.of(),
        0,
        () -> {
          throw problem;
        },
        null,
        problem);
  }

  public Channel withName(String newName) {
    return new Channel(newName, unit, rateHz, frameShape, length, values, times, problem);
  }

  public Channel withMeaning(String newUnit, @Nullable Double newRateHz) {
    return new Channel(name, newUnit, newRateHz, frameShape, length, values, times, problem);
  }

  public Channel withTimes(@Nullable Timeline newTimes) {
    return new Channel(name, unit, rateHz, frameShape, length, values, newTimes, problem);
  }

  public void requireReadable() {
    if (problem != null) {
      throw problem;
    }
  }
}
