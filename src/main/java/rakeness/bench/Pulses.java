package rakeness.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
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
