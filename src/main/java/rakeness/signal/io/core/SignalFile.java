package rakeness.signal.io.core;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rakeness.signal.StartTime;

/**
 * What a reader understood of a file.
 *
 * @param declaresGaps whether NaN stands for a sample that the file marks as missing
 * @param details how the file was read, in short phrases for people
 * @param rows one pass over the channels with these indexes, interleaved, if the file stores them
 *     so
 * @param clocked whether each sample is one cycle of a digital circuit's clock
 * @param mainChannels how many of the first channels count when the user names none
 * @param start when the first sample was taken, if the file says
 */
public record SignalFile(
    String format,
    List<Channel> channels,
    boolean declaresGaps,
    List<String> details,
    @Nullable Function<int[], Values> rows,
    boolean clocked,
    int mainChannels,
    @Nullable StartTime start) {
  public SignalFile(
      String format,
      List<Channel> channels,
      boolean declaresGaps,
      List<String> details,
      @Nullable Function<int[], Values> rows,
      boolean clocked,
      int mainChannels) {
    this(format, channels, declaresGaps, details, rows, clocked, mainChannels, null);
  }

  public SignalFile(
      String format,
      List<Channel> channels,
      boolean declaresGaps,
      List<String> details,
      @Nullable Function<int[], Values> rows) {
    this(format, channels, declaresGaps, details, rows, false, channels.size());
  }

  public SignalFile startingAt(@Nullable StartTime time) {
    return new SignalFile(
        format, channels, declaresGaps, details, rows, clocked, mainChannels, time);
  }

  /**
   * Whether the format is one of recorders, which hold a converter's channels and never a table.
   */
  public boolean isRecorded() {
    return format.matches("WAV|FLAC|WFDB|[EB]DF.*");
  }
}
