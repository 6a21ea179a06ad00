package rakeness.frontend;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The orders in which a miswired multiplexer or bus reads lanes. Each lists the lane at each place.
 */
public final class LaneOrders {
  private LaneOrders() {}

  /** The multiplexer's select lines, or 0 unless the lanes fill its addresses. */
  public static int addressBits(int lanes) {
    return Integer.bitCount(lanes) == 1 ? Integer.numberOfTrailingZeros(lanes) : 0;
  }

  public static List<Integer> rotated(int lanes, int by) {
    return of(lanes, place -> Math.floorMod(place + by, lanes));
  }

  /** Reversed within each group of this size. */
  public static List<Integer> reversed(int lanes, int group) {
    return of(lanes, place -> place / group * group + group - 1 - place % group);
  }

  /** The first lane of each group, then the second of each, and so on. */
  public static List<Integer> interleaved(int lanes, int groups) {
    return of(lanes, place -> place % groups * (lanes / groups) + place / groups);
  }

  public static List<Integer> bitsInverted(int lanes, int mask) {
    return of(lanes, place -> place ^ mask);
  }

  public static List<Integer> bitsReversed(int lanes) {
    return of(lanes, place -> Integer.reverse(place) >>> (Integer.SIZE - addressBits(lanes)));
  }

  public static List<Integer> bitsSwapped(int lanes, int first, int second) {
    return of(
        lanes,
        place ->
            (((place >> first) ^ (place >> second)) & 1) == 0
                ? place
                : place ^ (1 << first) ^ (1 << second));
  }

  public static List<Integer> bitStuck(int lanes, int bit, boolean high) {
    return of(lanes, place -> high ? place | (1 << bit) : place & ~(1 << bit));
  }

  private static List<Integer> of(int lanes, IntUnaryOperator laneAt) {
    return IntStream.range(0, lanes).map(laneAt).boxed().toList();
  }
}
