package rakeness.signal.io;

import org.jspecify.annotations.Nullable;
import rakeness.signal.io.core.Arrangement;
import rakeness.signal.io.text.TextOptions;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * The user's choices for reading a signal file.
 *
 * @param channel a name, or an index from 0; it may be null if there is only one channel
 * @param rateHz the sample rate, in place of the file's own
 * @param unit the unit of the values, in place of the file's own
 * @param transpose whether to swap the axes of a table
 */
public record ReadOptions(
    @Nullable String channel,
    Layout layout,
    @Nullable Double rateHz,
    @Nullable String unit,
    boolean transpose,
    TextOptions text) {

  public static final ReadOptions DEFAULTS =
      new ReadOptions(null, Layout.STREAM, null, null, false, TextOptions.DEFAULTS);

  /** What the rows of a table are. */
  public enum Layout {
    /** Samples, with one channel in each column. */
    STREAM,
    /** Windows of one channel. */
    WINDOWS
  }

  public ReadOptions {
    if (rateHz != null && !(rateHz > 0 && Double.isFinite(rateHz))) {
      throw new InputException("--rate is " + Text.number(rateHz) + "; give a rate above 0 Hz.");
    }
  }

  public ReadOptions withChannel(@Nullable String newChannel) {
    return new ReadOptions(newChannel, layout, rateHz, unit, transpose, text);
  }

  public ReadOptions withLayout(Layout newLayout) {
    return new ReadOptions(channel, newLayout, rateHz, unit, transpose, text);
  }

  public ReadOptions withRate(@Nullable Double newRateHz) {
    return new ReadOptions(channel, layout, newRateHz, unit, transpose, text);
  }

  Arrangement arrangement() {
    return new Arrangement(layout == Layout.WINDOWS, transpose);
  }
}
