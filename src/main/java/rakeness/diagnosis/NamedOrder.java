package rakeness.diagnosis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import rakeness.diagnosis.Finding.Kind;
import rakeness.frontend.LaneOrders;
import rakeness.support.Text;

/** An order of the lanes that one mistake on a board explains. */
record NamedOrder(Kind kind, List<Integer> rowAt, String message) {
  /** The simplest come first, and each order is there once. The first is the right one. */
  static List<NamedOrder> all(int lanes) {
    Map<List<Integer>, NamedOrder> orders = new LinkedHashMap<>();
    BiConsumer<List<Integer>, String> add =
        (order, message) ->
            orders.putIfAbsent(order, new NamedOrder(Kind.LANE_ORDER, order, message));
    add.accept(LaneOrders.rotated(lanes, 0), "");
    add.accept(
        LaneOrders.reversed(lanes, lanes),
        "The lanes are in reverse order: check which end of the bus is lane 0, and the polarity of the multiplexer's select lines.");
    for (int by = 1; by < lanes; by++) {
      add.accept(
          LaneOrders.rotated(lanes, by),
          Text.format(
              "The lanes are rotated, so that lane %d is read first: check the address that the multiplexer starts from, and the ADC's pipeline delay.",
              by));
    }
    int bits = LaneOrders.addressBits(lanes);
    for (int first = 0; first < bits; first++) {
      for (int second = first + 1; second < bits; second++) {
        List<Integer> order = LaneOrders.bitsSwapped(lanes, first, second);
        orders.putIfAbsent(
            order,
            new NamedOrder(
                Kind.ADDRESS_BITS_SWAPPED,
                order,
                Text.format(
                    "Bits %d and %d of the multiplexer's address are swapped: exchange those two select lines.",
                    first, second)));
      }
    }
    for (int size = 2; size < lanes; size++) {
      if (lanes % size == 0) {
        add.accept(
            LaneOrders.reversed(lanes, size),
            Text.format(
                "The lanes are reversed within groups of %d: check the order of each package's outputs.",
                size));
        List<Integer> groups = new ArrayList<>(LaneOrders.reversed(lanes, size));
        Collections.reverse(groups);
        add.accept(
            groups,
            Text.format(
                "The groups of %d lanes are in reverse order: check which package each select line enables.",
                size));
        add.accept(
            LaneOrders.interleaved(lanes, size),
            Text.format(
                "The lanes are interleaved from %d groups: check whether the channels or the multiplexer's steps count first.",
                size));
      }
    }
    if (bits > 0) {
      add.accept(
          LaneOrders.bitsReversed(lanes),
          "The multiplexer's address bits are in reverse order: check which select line is the lowest.");
      for (int mask = 1; mask < lanes; mask++) {
        add.accept(
            LaneOrders.bitsInverted(lanes, mask),
            Text.format(
                "The multiplexer's address is inverted in the bits 0b%s: check the polarity of those select lines.",
                Integer.toBinaryString(mask)));
      }
    }
    return List.copyOf(orders.values());
  }

  /**
   * The order that differs in the fewest places. A named one has to save more than one swap.
   * Negative rows are unknown.
   */
  static NamedOrder nearest(List<Integer> rowAt) {
    return all(rowAt.size()).stream()
        .min(
            Comparator.comparingInt(
                order -> order.differences(rowAt).size() + (order.message.isEmpty() ? 0 : 2)))
        .orElseThrow();
  }

  List<Integer> differences(List<Integer> other) {
    return IntStream.range(0, other.size())
        .filter(place -> other.get(place) >= 0 && !other.get(place).equals(rowAt.get(place)))
        .boxed()
        .toList();
  }

  /**
   * Gives each unknown place the row that the nearest order has there, or else one that is left.
   */
  static List<Integer> completed(List<Integer> rowAt) {
    if (!rowAt.contains(-1)) {
      return rowAt;
    }
    List<Integer> likely = nearest(rowAt).rowAt;
    List<Integer> filled = new ArrayList<>(rowAt);
    for (int place = 0; place < filled.size(); place++) {
      if (filled.get(place) < 0 && !filled.contains(likely.get(place))) {
        filled.set(place, likely.get(place));
      }
    }
    Iterator<Integer> left =
        likely.stream().filter(row -> !filled.contains(row)).toList().iterator();
    filled.replaceAll(row -> row < 0 ? left.next() : row);
    return filled;
  }
}
