package rakeness.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import rakeness.signal.SampleSource;
import rakeness.signal.SignalSummary;
import rakeness.signal.io.core.Timeline;
import rakeness.signal.io.core.Values;
import rakeness.support.InputException;

/**
 * The pulses of a strobe channel.
 *
 * @param edges the first sample of each
 * @param width their median length in samples
 */
record Pulses(int[] edges, int width) {
  /** Two levels are this many of their own deviations apart; noise alone makes under four. */
  private static final double CLEAR_SEPARATION = 5;

  private static final double HYSTERESIS = 0.2;

  static Pulses find(Path path, float[] strobe, boolean activeLow) {
    SummaryStatistics all = level(strobe, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    double middle = (all.getMin() + all.getMax()) / 2;
    SummaryStatistics low = level(strobe, Double.NEGATIVE_INFINITY, middle);
    SummaryStatistics high = level(strobe, middle, Double.POSITIVE_INFINITY);
    double swing = high.getMean() - low.getMean();
    double scatter = Math.sqrt((low.getSecondMoment() + high.getSecondMoment()) / all.getN());
    if (!(swing > CLEAR_SEPARATION * scatter)) {
      throw new InputException(
          "The strobe of " + path + " has no two clear levels; check --strobe and its probe.");
    }
    double threshold = low.getMean() + swing / 2;
    IntStream.Builder edges = IntStream.builder();
    IntStream.Builder widths = IntStream.builder();
    // A pulse that is under way at the start has no edge to time it by.
    boolean active = true;
    int edge = -1;
    for (int i = 0; i < strobe.length; i++) {
      double level = (activeLow ? -1 : 1) * (strobe[i] - threshold) / swing;
      if (!active && level > HYSTERESIS) {
        active = true;
        edge = i;
        edges.add(edge);
      } else if (active && level < -HYSTERESIS) {
        active = false;
        if (edge >= 0) {
          widths.add(i - edge);
        }
      }
    }
    return new Pulses(edges.build().toArray(), median(widths.build().toArray()));
  }

  /**
   * The cycles in which a valid flag is set, if each of them brings a word. Nothing if the words
   * mostly stay while it is set, for then it is a slow strobe.
   */
  static Optional<Pulses> ofValid(Path path, float[] valid, boolean activeLow, float[][] words) {
    IntPredicate isSet = cycle -> activeLow ? valid[cycle] == 0 : valid[cycle] > 0;
    int[] cycles = IntStream.range(0, valid.length).filter(isSet).toArray();
    if (cycles.length == 0) {
      throw new InputException(
          "The strobe of " + path + " is never active; check --strobe and --active-low.");
    }
    int[] following =
        Arrays.stream(cycles).filter(cycle -> cycle > 0 && isSet.test(cycle - 1)).toArray();
    long changes =
        Arrays.stream(following)
            .filter(cycle -> Arrays.stream(words).anyMatch(lane -> lane[cycle] != lane[cycle - 1]))
            .count();
    return 2 * changes >= following.length ? Optional.of(new Pulses(cycles, 1)) : Optional.empty();
  }

  /**
   * The usual length of the pulses in a trace with uneven times, or of the pauses if those are
   * shorter.
   */
  static OptionalDouble seconds(Supplier<SampleSource> strobe, Timeline times) {
    double middle;
    try (SampleSource source = strobe.get()) {
      SignalSummary all = SignalSummary.of(source, Long.MAX_VALUE, null, steps -> {});
      middle = (all.minimum() + all.maximum()) / 2;
    }
    List<DoubleStream.Builder> lengths = List.of(DoubleStream.builder(), DoubleStream.builder());
    try (SampleSource source = strobe.get();
        Values seconds = times.seconds().get()) {
      double[] value = new double[1];
      double edge = Double.NaN;
      for (int level = -1; source.read(value, 0, 1) == 1 && seconds.hasNext(); ) {
        double time = seconds.next();
        int next = value[0] > middle ? 1 : 0;
        if (level >= 0 && next != level) {
          lengths.get(level).add(time - edge);
          edge = time;
        }
        level = next;
      }
    }
    return lengths.stream()
        .map(level -> level.build().filter(length -> length > 0).sorted().toArray())
        .filter(sorted -> sorted.length > 0)
        .mapToDouble(sorted -> sorted[sorted.length / 2])
        .min();
  }

  /** The median number of samples from one pulse to the next. */
  int spacing() {
    return median(intervals(edges));
  }

  static int[] intervals(int[] positions) {
    return IntStream.range(1, positions.length).map(i -> positions[i] - positions[i - 1]).toArray();
  }

  /** One if there are no values. */
  static int median(int[] values) {
    return Arrays.stream(values).sorted().skip(values.length / 2).findFirst().orElse(1);
  }

  private static SummaryStatistics level(float[] strobe, double above, double upTo) {
    SummaryStatistics level = new SummaryStatistics();
    for (float value : strobe) {
      if (value > above && value <= upTo) {
        level.addValue(value);
      }
    }
    return level;
  }
}
