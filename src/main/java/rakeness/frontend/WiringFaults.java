package rakeness.frontend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import rakeness.chips.Modulator;
import rakeness.support.InputException;
import rakeness.support.Text;

/** The keys of a front-end file that miswire a simulated board, each with its value as written. */
public record WiringFaults(Map<Key, String> settings) {
  static final WiringFaults NONE = new WiringFaults(Map.of());

  private static final String LIST = "\\d{1,3}(?: \\d{1,3})*+";

  /** The faults, in the order in which they are applied. */
  public enum Key {
    LANE_ORDER(
        "reversed|rotated -?\\d{1,3}|" + LIST, "reversed, 'rotated 3', or the lane at each place"),
    SWAPPED_ADDRESS_BITS("\\d \\d", "two bits, as in '0 2'"),
    SWAPPED_LANES("\\d{1,3} \\d{1,3}(?: \\d{1,3} \\d{1,3})*+", "pairs of lanes, as in '12 40'"),
    STUCK_ADDRESS_BIT("\\d (?:low|high)", "a bit and its level, as in '2 low'"),
    INVERTED_LANES("all|" + LIST, "lanes, or all"),
    CHIP_SHIFT("[-+]?\\d{1,4}", "the samples by which the chips are late"),
    CHIPS_REVERSED("yes|no", "yes or no"),
    WRONG_ROWS("yes|no", "yes or no"),
    ADC_WORD(adcWords("|"), "one of " + adcWords(", "));

    private final String form;
    private final String remedy;

    Key(String form, String remedy) {
      this.form = form;
      this.remedy = remedy;
    }

    private static String adcWords(String separator) {
      return Arrays.stream(AdcWord.values()).map(Text::name).collect(Collectors.joining(separator));
    }

    static Optional<Key> named(String name) {
      return Arrays.stream(values()).filter(key -> Text.name(key).equals(name)).findFirst();
    }
  }

  WiringFaults with(Key key, String value) {
    String plain = value.toLowerCase(Locale.ROOT).replaceAll("[,\\s]+", " ").strip();
    if (!plain.matches(key.form)) {
      throw new InputException(
          Text.format("%s cannot be '%.40s'; give %s.", Text.name(key), value, key.remedy));
    }
    Map<Key, String> changed = new EnumMap<>(Key.class);
    changed.putAll(settings);
    changed.put(key, plain);
    changed.values().remove("no");
    return new WiringFaults(changed);
  }

  public boolean isEmpty() {
    return settings.isEmpty();
  }

  /** Whether the device runs another design's rows. */
  public boolean wrongRows() {
    return settings.containsKey(Key.WRONG_ROWS);
  }

  List<String> lines() {
    return settings.entrySet().stream()
        .map(each -> Text.name(each.getKey()) + " = " + each.getValue())
        .toList();
  }

  /** Refuses a fault that these rows cannot have. */
  public Wiring wiring(Modulator modulator) {
    int lanes = modulator.lanes();
    List<Integer> order = order(lanes);
    List<Integer> bits = numbers(Key.SWAPPED_ADDRESS_BITS, LaneOrders.addressBits(lanes));
    if (!bits.isEmpty()) {
      order =
          LaneOrders.bitsSwapped(lanes, bits.get(0), bits.get(1)).stream().map(order::get).toList();
    }
    order = new ArrayList<>(order);
    List<Integer> pairs = numbers(Key.SWAPPED_LANES, lanes);
    for (int i = 0; i < pairs.size(); i += 2) {
      Collections.swap(order, pairs.get(i), pairs.get(i + 1));
    }
    for (int bit : numbers(Key.STUCK_ADDRESS_BIT, LaneOrders.addressBits(lanes))) {
      order =
          LaneOrders.bitStuck(lanes, bit, value(Key.STUCK_ADDRESS_BIT).endsWith("high")).stream()
              .map(order::get)
              .toList();
    }
    int shift = Integer.parseInt(settings.getOrDefault(Key.CHIP_SHIFT, "0"));
    InputException.requireRange(
        "chip_shift", shift, 1 - modulator.windowLength(), modulator.windowLength() - 1);
    return new Wiring(
        order,
        value(Key.INVERTED_LANES).equals("all")
            ? LaneOrders.rotated(lanes, 0)
            : numbers(Key.INVERTED_LANES, lanes),
        shift,
        settings.containsKey(Key.CHIPS_REVERSED),
        Text.constant("word", settings.getOrDefault(Key.ADC_WORD, "straight"), AdcWord.values()));
  }

  private List<Integer> order(int lanes) {
    String order = settings.getOrDefault(Key.LANE_ORDER, "rotated 0");
    if (order.equals("reversed")) {
      return LaneOrders.reversed(lanes, lanes);
    }
    if (order.startsWith("rotated ")) {
      return LaneOrders.rotated(lanes, Integer.parseInt(order.substring(8)));
    }
    List<Integer> listed = numbers(Key.LANE_ORDER, lanes);
    if (listed.size() != lanes) {
      throw new InputException(
          Text.format(
              "lane_order lists %d lanes; give one for each of the %d places.",
              listed.size(), lanes));
    }
    return listed;
  }

  private String value(Key key) {
    return settings.getOrDefault(key, "");
  }

  private List<Integer> numbers(Key key, int count) {
    List<Integer> numbers =
        Arrays.stream(value(key).split(" "))
            .filter(word -> word.matches("\\d+"))
            .map(Integer::valueOf)
            .toList();
    if (count == 0 && !numbers.isEmpty()) {
      throw new InputException(
          Text.name(key) + " needs a power of two of lanes; give lane_order instead.");
    }
    numbers.forEach(number -> InputException.requireRange(Text.name(key), number, 0, count - 1));
    return numbers;
  }
}
