package rakeness.signal.io;

import org.jspecify.annotations.Nullable;
import rakeness.signal.io.core.Values;

/** Several channels of one file, read side by side in one pass, in physical units. */
public final class ChannelRows implements AutoCloseable {
  private final int width;
  private final long length;
  private final @Nullable Double rateHz;
  private final Values values;

  ChannelRows(int width, long length, @Nullable Double rateHz, Values values) {
    this.width = width;
    this.length = length;
    this.rateHz = rateHz;
    this.values = values;
  }

  /** The number of channels. */
  public int width() {
    return width;
  }

  /** The number of rows. */
  public long length() {
    return length;
  }

  public @Nullable Double rateHz() {
    return rateHz;
  }

  /** Fills the row with the next sample of each channel, and says whether there was one. */
  public boolean next(double[] row) {
    return values.read(row, 0, width) == width;
  }

  @Override
  public void close() {
    values.close();
  }
}
