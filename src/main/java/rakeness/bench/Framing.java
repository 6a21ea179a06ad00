package rakeness.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * Which rows or strobes make up each window. With fewer channels than lanes a window takes several,
 * one for each group of lanes.
 *
 * @param slots the rising numbers of the readings, in which a lost one leaves a hole
 * @param positions where in the file each of them is
 * @param groups readings in a window
 * @param certain whether reading 0 is known to be a window's first
 */
record Framing(long[] slots, int[] positions, int groups, boolean certain) {
  private static final double PAUSE = 1.5;
  private static final double JITTER = 0.25;
  private static final double MOSTLY = 0.9;

  static Framing ofRows(int rows, int groups) {
    return consecutive(IntStream.range(0, rows).toArray(), groups);
  }

  /** A pause between bursts of strobes marks the start of a window. */
  static Framing ofStrobes(Path path, Pulses pulses, int groups, Feedback feedback) {
    List<int[]> bursts = bursts(pulses);
    int usual = Pulses.median(bursts.stream().mapToInt(burst -> burst.length).toArray());
    List<int[]> whole = bursts.stream().filter(burst -> burst.length == usual).toList();
    if (groups == 1 || bursts.size() < 3 || 2 * whole.size() <= bursts.size()) {
      return timed(path, pulses.edges(), groups, feedback);
    }
    if (usual != groups) {
      throw new InputException(
          Text.format(
              "The strobe of %s comes in bursts of %d, and a window needs %d; check --design and"
                  + " --lanes.",
              path, usual, groups));
    }
    int[] starts = whole.stream().mapToInt(burst -> burst[0]).toArray();
    Framing windows = timed(path, starts, 1, feedback);
    return new Framing(
        Arrays.stream(windows.slots)
            .flatMap(window -> LongStream.range(window * groups, (window + 1) * groups))
            .toArray(),
        Arrays.stream(windows.positions)
            .flatMap(start -> Arrays.stream(whole.get(Arrays.binarySearch(starts, start))))
            .toArray(),
        groups,
        true);
  }

  /**
   * Words on a bus come when they are ready, and none is lost. If they come in bursts of whole
   * windows, a first burst that is shorter was joined half-way. Otherwise a bus that is idle at
   * first starts with lane 0.
   */
  static Framing ofWords(Pulses pulses, int groups, Feedback feedback) {
    List<int[]> bursts = bursts(pulses);
    int[] edges = pulses.edges();
    boolean framed =
        bursts.size() >= 3
            && bursts.subList(1, bursts.size() - 1).stream()
                .allMatch(burst -> burst.length % groups == 0);
    boolean fromIdle =
        edges.length > 0
            && (edges[0] > pulses.spacing() || (edges[0] > 0 && edges.length % groups == 0));
    if (groups == 1 || !(framed || fromIdle)) {
      return consecutive(edges, groups);
    }
    int cut = framed ? bursts.get(0).length % groups : 0;
    if (cut > 0) {
      feedback.warn(
          "Passed over the first " + cut + " readings, which end a window that began earlier.");
    } else if (!framed) {
      feedback.warn("No pauses mark the windows, so took the first reading as that of lane 0.");
    }
    return new Framing(
        LongStream.range(0, edges.length - cut).toArray(),
        Arrays.copyOfRange(edges, cut, edges.length),
        groups,
        true);
  }

  /** The positions of each whole window's readings, if the first starts at this reading. */
  NavigableMap<Long, int[]> windows(int skipped) {
    NavigableMap<Long, int[]> windows = new TreeMap<>();
    for (int first = 0; first + groups <= slots.length; first++) {
      if (slots[first] % groups == skipped && slots[first + groups - 1] - slots[first] < groups) {
        windows.put(slots[first] / groups, Arrays.copyOfRange(positions, first, first + groups));
      }
    }
    return windows;
  }

  private static List<int[]> bursts(Pulses pulses) {
    int[] edges = pulses.edges();
    double pause = PAUSE * pulses.spacing() + 1;
    List<int[]> bursts = new ArrayList<>();
    int first = 0;
    for (int next = 1; next <= edges.length; next++) {
      if (next == edges.length || edges[next] - edges[next - 1] > pause) {
        bursts.add(Arrays.copyOfRange(edges, first, next));
        first = next;
      }
    }
    return bursts;
  }

  /** Numbers events by the clock, so that a lost one leaves a hole and a glitch is passed over. */
  private static Framing timed(Path path, int[] positions, int groups, Feedback feedback) {
    int[] intervals = Pulses.intervals(positions);
    int median = Pulses.median(intervals);
    double tolerance = JITTER * median + 1;
    double period =
        Arrays.stream(intervals)
            .filter(gap -> Math.abs(gap - median) <= tolerance)
            .average()
            .orElse(1);
    long[] slots = new long[positions.length];
    int[] kept = positions.clone();
    int count = Math.min(1, positions.length);
    for (int next = 1; next < positions.length; next++) {
      double gap = positions[next] - kept[count - 1];
      long steps = Math.round(gap / period);
      if (steps > 0 && Math.abs(gap - steps * period) <= tolerance) {
        slots[count] = slots[count - 1] + steps;
        kept[count] = positions[next];
        count++;
      }
    }
    if (count < MOSTLY * positions.length) {
      feedback.warn(
          "The strobe of " + path + " is not steady, so a lost pulse would go unnoticed.");
      return consecutive(positions, groups);
    }
    if (count < positions.length) {
      feedback.warn(
          Text.format(
              "Passed over %d strobe pulses of %s that were out of step.",
              positions.length - count, path));
    }
    return new Framing(
        Arrays.copyOf(slots, count), Arrays.copyOf(kept, count), groups, groups == 1);
  }

  private static Framing consecutive(int[] positions, int groups) {
    return new Framing(
        LongStream.range(0, positions.length).toArray(), positions, groups, groups == 1);
  }
}
