package rakeness.signal.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import rakeness.signal.SignalInfo;
import rakeness.signal.io.core.SignalFile;
import rakeness.signal.io.core.Values;
import rakeness.support.InputException;

/** Several channels of one file, read side by side in one pass, in physical units. */
public final class ChannelRows implements AutoCloseable {
  private final List<SignalInfo> channels;
  private final long length;
  private final boolean nanMeansGap;
  private final int[] indexes;

  /** One stream of whole rows, or else one stream for each channel. */
  private final List<Values> streams = new ArrayList<>();

  private final boolean interleaved;
  private final double[] wholeRow;

  ChannelRows(SignalFile file, List<Integer> indexes, List<SignalInfo> channels) {
    this.channels = channels;
    this.indexes = indexes.stream().mapToInt(index -> index).toArray();
    this.length = file.channels().get(indexes.get(0)).length();
    this.nanMeansGap = file.declaresGaps();
    this.wholeRow = new double[file.channels().size()];
    Supplier<Values> rows = file.rows();
    this.interleaved = rows != null;
    try {
      if (rows != null) {
        streams.add(rows.get());
      } else {
        indexes.forEach(index -> streams.add(file.channels().get(index).values().get()));
      }
    } catch (InputException e) {
      close();
      throw e;
    }
  }

  /** Each channel's name, unit and rate, in the order of a row. */
  public List<SignalInfo> channels() {
    return channels;
  }

  /** The number of rows. */
  public long length() {
    return length;
  }

  /** Whether NaN marks a gap that the format declares, as for {@link SampleSource}. */
  public boolean nanMeansGap() {
    return nanMeansGap;
  }

  /** Fills the row with the next sample of each channel, and says whether there was one. */
  public boolean next(double[] row) {
    if (interleaved && streams.get(0).read(wholeRow, 0, wholeRow.length) == 0) {
      return false;
    }
    for (int i = 0; i < indexes.length; i++) {
      if (interleaved) {
        row[i] = wholeRow[indexes[i]];
      } else if (streams.get(i).read(row, i, 1) == 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void close() {
    streams.forEach(Values::close);
  }
}
