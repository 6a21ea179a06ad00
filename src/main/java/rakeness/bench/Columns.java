package rakeness.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rakeness.signal.io.ChannelRows;
import rakeness.signal.io.Contents;
import rakeness.signal.io.ReadOptions;
import rakeness.signal.io.Signals;
import rakeness.signal.io.core.Steps;
import rakeness.signal.io.core.Timeline;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * The channels of a DAQ's or scope's file, in memory.
 *
 * @param values the channels that carry lanes
 * @param rateHz the instrument's own sample rate, or that to which uneven times were brought
 * @param clocked whether each row is one cycle of a digital circuit, so that the strobe is a valid
 *     flag
 */
public record Columns(
    Path path,
    float[][] values,
    float @Nullable [] strobe,
    @Nullable Double rateHz,
    boolean clocked) {
  private static final long MAX_VALUES = 1L << 27;

  /**
   * A simulator's trace is brought to this many samples in a strobe pulse, or to fewer if it is
   * long.
   */
  private static final int SAMPLES_IN_PULSE = 8;

  private static final int FEWEST_IN_PULSE = 3;
  private static final Pattern NUMBERED = Pattern.compile("(\\D+)(\\d{1,6})\\D*");
  private static final Pattern RANGE = Pattern.compile("(\\d{1,6})-(\\d{1,6})");

  /** Takes names, indexes and ranges of indexes for the lanes, or none for all but the strobe. */
  public static Columns read(
      Path path,
      ReadOptions options,
      List<String> lanes,
      @Nullable String strobe,
      Feedback feedback) {
    Contents contents =
        strobe == null
            ? Signals.contents(path, options, feedback)
            : Contents.withTimes(path, options, feedback);
    int strobeIndex = strobe == null ? -1 : contents.find(strobe);
    List<Integer> indexes = new ArrayList<>();
    if (lanes.isEmpty()) {
      IntStream.range(0, contents.mainChannels())
          .filter(i -> i != strobeIndex)
          .forEach(indexes::add);
      warnIfShuffled(path, indexes.stream().map(contents::name).toList(), feedback);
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
    Double toHz = options.resampleHz();
    boolean clocked = contents.isClocked() && toHz == null;
    if (toHz == null && !clocked) {
      Optional<Timeline> uneven =
          strobe == null ? Optional.empty() : contents.unevenTimes(strobeIndex);
      if (uneven.isPresent()) {
        toHz = gridHz(contents, strobeIndex, uneven.get(), indexes.size());
      } else {
        contents.requireEven(indexes.get(0));
      }
    }
    try (ChannelRows rows = contents.openRows(indexes, toHz)) {
      float[][] all = load(path, rows);
      return new Columns(
          path,
          IntStream.range(0, count).mapToObj(i -> all[i]).toArray(float[][]::new),
          strobe == null ? null : all[count],
          rows.rateHz(),
          clocked);
    }
  }

  int length() {
    return values[0].length;
  }

  /** Titles such as lane1, lane0 suggest another order than that of the columns. */
  private static void warnIfShuffled(Path path, List<String> names, Feedback feedback) {
    List<Matcher> parts = names.stream().map(NUMBERED::matcher).toList();
    if (!parts.stream().allMatch(p -> p.matches() && p.group(1).equals(parts.get(0).group(1)))) {
      return;
    }
    for (int i = 1; i < parts.size(); i++) {
      if (Integer.parseInt(parts.get(i).group(2)) < Integer.parseInt(parts.get(i - 1).group(2))) {
        feedback.warn(
            Text.format(
                "Took the lanes of %s in the order of its columns, where %s comes before %s; --lanes gives another order.",
                path, names.get(i - 1), names.get(i)));
        return;
      }
    }
  }

  /** A rate that shows each pulse of the strobe, and each pause between two. */
  private static double gridHz(Contents contents, int strobe, Timeline times, int channels) {
    double span = times.last() - times.first();
    double width = Pulses.seconds(() -> contents.openStored(strobe), times).orElse(span);
    double affordable = MAX_VALUES / 4.0 / channels / span;
    return Steps.roundest(
        Math.max(FEWEST_IN_PULSE / width, Math.min(SAMPLES_IN_PULSE / width, affordable)), 0.05);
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
    double[] row = new double[rows.width()];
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
