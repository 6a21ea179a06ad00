package rakeness.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * Which rows or strobes make up each window. With fewer channels than lanes a window takes several,
 * one for each group of lanes.
 *
 * @param slots the position in the file of each reading, by its number; a lost one leaves a hole
 * @param groups readings in a window
 * @param certain whether reading 0 is known to be a window's first
 */
record Framing(NavigableMap<Long, Integer> slots, int groups, boolean certain) {
  private static final double PAUSE = 1.5;
  private static final double JITTER = 0.25;
  private static final double MOSTLY = 0.9;

  static Framing ofRows(int rows, int groups) {
    return new Framing(consecutive(IntStream.range(0, rows).toArray()), groups, groups == 1);
  }

  /** A pause between bursts of strobes marks the start of a window. */
  static Framing ofStrobes(Path path, Pulses pulses, int groups, Feedback feedback) {
    List<int[]> bursts = bursts(pulses);
    int usual = Pulses.median(bursts.stream().mapToInt(burst -> burst.length).toArray());
    List<int[]> whole = bursts.stream().filter(burst -> burst.length == usual).toList();
    if (groups == 1 || bursts.size() < 3 || 2 * whole.size() <= bursts.size()) {
      return new Framing(timed(path, pulses.edges(), feedback), groups, groups == 1);
    }
    if (usual != groups) {
      throw new InputException(
          Text.format(
              "The strobe of %s comes in bursts of %d, and a window needs %d; check --design and"
                  + " --lanes.",
              path, usual, groups));
    }
    int[] starts = whole.stream().mapToInt(burst -> burst[0]).toArray();
    NavigableMap<Long, Integer> slots = new TreeMap<>();
    timed(path, starts, feedback)
        .forEach(
            (window, start) -> {
              int[] burst = whole.get(Arrays.binarySearch(starts, start));
              for (int group = 0; group < groups; group++) {
                slots.put(window * groups + group, burst[group]);
              }
            });
    return new Framing(slots, groups, true);
  }

  /** The positions of each whole window's readings, if the first starts at this reading. */
  NavigableMap<Long, int[]> windows(int skipped) {
    NavigableMap<Long, int[]> windows = new TreeMap<>();
    for (long slot : slots.keySet()) {
      if (slot % groups == skipped) {
        int[] positions =
            slots.subMap(slot, slot + groups).values().stream().mapToInt(at -> at).toArray();
        if (positions.length == groups) {
          windows.put(slot / groups, positions);
        }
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
  private static NavigableMap<Long, Integer> timed(Path path, int[] positions, Feedback feedback) {
    int[] intervals = Pulses.intervals(positions);
    int median = Pulses.median(intervals);
    double tolerance = JITTER * median + 1;
    double period =
        Arrays.stream(intervals)
            .filter(gap -> Math.abs(gap - median) <= tolerance)
            .average()
            .orElse(1);
    NavigableMap<Long, Integer> slots = new TreeMap<>();
    long slot = 0;
    for (int position : positions) {
      double gap = slots.isEmpty() ? 0 : position - slots.lastEntry().getValue();
      long steps = Math.round(gap / period);
      if (slots.isEmpty() || (steps > 0 && Math.abs(gap - steps * period) <= tolerance)) {
        slot += steps;
        slots.put(slot, position);
      }
    }
    if (slots.size() < MOSTLY * positions.length) {
      feedback.warn(
          "The strobe of " + path + " is not steady, so a lost pulse would go unnoticed.");
      return consecutive(positions);
    }
    if (slots.size() < positions.length) {
      feedback.warn(
          Text.format(
              "Passed over %d strobe pulses of %s that were out of step.",
              positions.length - slots.size(), path));
    }
    return slots;
  }

  private static NavigableMap<Long, Integer> consecutive(int[] positions) {
    NavigableMap<Long, Integer> slots = new TreeMap<>();
    for (int position : positions) {
      slots.put((long) slots.size(), position);
    }
    return slots;
  }
}
