package rakeness.signal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one channel besides its samples.
 *
 * @param source the file or generator it came from, for messages
 * @param channel its name, or empty
 * @param unit its physical unit, or empty
 * @param sampleRateHz null if time is counted in samples
 * @param frameShape empty for a stream, [N] for one window per row, [height, width] for images
 * @param start null where it is not known when the first sample was taken
 */
public record SignalInfo(
    String source,
    String channel,
    String unit,
    @Nullable Double sampleRateHz,
    List<Integer> frameShape,
    @Nullable StartTime start) {

  public SignalInfo {
    frameShape = List.copyOf(frameShape);
  }

  public SignalInfo(
      String source,
      String channel,
      String unit,
      @Nullable Double sampleRateHz,
      List<Integer> frameShape) {
    this(source, channel, unit, sampleRateHz, frameShape, null);
  }

  public SignalInfo withStart(@Nullable StartTime newStart) {
    return new SignalInfo(source, channel, unit, sampleRateHz, frameShape, newStart);
  }

  /** What holds for the rest of the signal, from this sample on. */
  public SignalInfo from(long sample) {
    if (start == null || sample == 0) {
      return this;
    }
    return withStart(
        sampleRateHz == null ? null : start.plusSeconds((double) sample / sampleRateHz));
  }

  public SignalInfo withUnit(String newUnit) {
    return new SignalInfo(source, channel, newUnit, sampleRateHz, frameShape, start);
  }

  public SignalInfo withRate(@Nullable Double newRateHz) {
    return new SignalInfo(source, channel, unit, newRateHz, frameShape, start);
  }

  public boolean isStream() {
    return frameShape.isEmpty();
  }

  /** Samples in one row or image, and 1 for a stream. */
  public int frameLength() {
    return frameShape.stream().reduce(1, Math::multiplyExact);
  }
}
