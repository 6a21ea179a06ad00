package rakeness.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rakeness.signal.io.ChannelRows;
import rakeness.signal.io.Contents;
import rakeness.signal.io.ReadOptions;
import rakeness.signal.io.Signals;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * The channels of a DAQ's or scope's file, in memory.
 *
 * @param values the channels that carry lanes
 * @param rateHz the instrument's own sample rate
 */
public record Columns(
    Path path, float[][] values, float @Nullable [] strobe, @Nullable Double rateHz) {
  private static final long MAX_VALUES = 1L << 27;
  private static final Pattern RANGE = Pattern.compile("(\\d{1,6})-(\\d{1,6})");

  /** Takes names, indexes and ranges of indexes for the lanes, or none for all but the strobe. */
  public static Columns read(
      Path path,
      ReadOptions options,
      List<String> lanes,
      @Nullable String strobe,
      Feedback feedback) {
    Contents contents = Signals.contents(path, options, feedback);
    int strobeIndex = strobe == null ? -1 : contents.find(strobe);
    List<Integer> indexes = new ArrayList<>();
    if (lanes.isEmpty()) {
      IntStream.range(0, contents.channelCount())
          .filter(i -> i != strobeIndex)
          .forEach(indexes::add);
    }
    lanes.forEach(choice -> indexes.addAll(find(contents, choice)));
    int count = indexes.size();
    if (strobe != null) {
      indexes.add(strobeIndex);
    }
    if (count == 0 || new HashSet<>(indexes).size() < indexes.size()) {
      throw new InputException(
          "The lanes and the strobe of "
              + path
              + " need a channel each; check --lanes and --strobe.");
    }
    try (ChannelRows rows = contents.openRows(indexes)) {
      float[][] all = load(path, rows);
      return new Columns(
          path,
          IntStream.range(0, count).mapToObj(i -> all[i]).toArray(float[][]::new),
          strobe == null ? null : all[count],
          rows.channels().get(0).sampleRateHz());
    }
  }

  int length() {
    return values[0].length;
  }

  private static List<Integer> find(Contents contents, String choice) {
    Matcher range = RANGE.matcher(choice);
    if (!range.matches()) {
      return List.of(contents.find(choice));
    }
    int first = Integer.parseInt(range.group(1));
    int last = Integer.parseInt(range.group(2));
    if (Math.max(first, last) >= contents.channelCount()) {
      throw new InputException(
          Text.format(
              "--lanes %s goes beyond the file's channels; give 0 to %d.",
              choice, contents.channelCount() - 1));
    }
    return IntStream.rangeClosed(0, Math.abs(last - first))
        .mapToObj(step -> first + step * Integer.signum(last - first))
        .toList();
  }

  private static float[][] load(Path path, ChannelRows rows) {
    double[] row = new double[rows.channels().size()];
    if (rows.length() * row.length > MAX_VALUES) {
      throw new InputException(
          path + " holds over 2^27 values, the most that import takes; split or decimate it.");
    }
    float[][] all = new float[row.length][(int) rows.length()];
    for (int index = 0; rows.next(row); index++) {
      for (int channel = 0; channel < row.length; channel++) {
        all[channel][index] = (float) row[channel];
      }
    }
    return all;
  }
}
