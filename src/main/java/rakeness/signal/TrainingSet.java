package rakeness.signal;

import java.util.Arrays;
import java.util.List;
import rakeness.numeric.Sfc32;
import rakeness.support.Views;

/**
 * Sample signals in one unit and at one rate, as stretches without gaps.
 *
 * @param info the unit, rate and frame shape that all stretches share
 * @param stretches each at least a window long; for rows or images, a whole number of windows
 */
public record TrainingSet(SignalInfo info, int windowLength, List<Stretch> stretches) {
  public static final int MIN_WINDOWS = 8;

  /** Consecutive samples of the recording with this number. */
  public record Stretch(int recording, double[] samples) {}

  public TrainingSet {
    stretches = List.copyOf(stretches);
  }

  /** How many windows fit without overlap. */
  public int separateWindows() {
    return stretches.stream().mapToInt(s -> s.samples().length / windowLength).sum();
  }

  /** Whether any stretch is more than a constant. */
  public boolean varies() {
    return stretches.stream()
        .map(Stretch::samples)
        .anyMatch(samples -> Arrays.stream(samples).anyMatch(sample -> sample != samples[0]));
  }

  public int recordings() {
    return (int) stretches.stream().mapToInt(Stretch::recording).distinct().count();
  }

  /**
   * At most this many windows, spread over all the data, each made on demand. In a stream they may
   * start at any sample, and so overlap when the data is short.
   */
  public List<double[]> windows(int most) {
    int hop = info.isStream() ? 1 : windowLength;
    long[] before = new long[stretches.size() + 1];
    for (int i = 0; i < stretches.size(); i++) {
      before[i + 1] = before[i] + (stretches.get(i).samples().length - windowLength) / hop + 1;
    }
    long starts = before[stretches.size()];
    int count = (int) Math.min(most, starts);
    return Views.of(
        count,
        index -> {
          // A random place in each stratum, since an even stride can lock onto a periodic signal.
          long from = index * starts / count;
          long to = (index + 1) * starts / count;
          long start = from + new Sfc32(index, 0, 0).nextInt((int) (to - from));
          int found = Arrays.binarySearch(before, start);
          int stretch = found >= 0 ? found : -found - 2;
          int offset = (int) (start - before[stretch]) * hop;
          return Arrays.copyOfRange(
              stretches.get(stretch).samples(), offset, offset + windowLength);
        });
  }
}
