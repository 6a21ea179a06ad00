package rakeness.frontend;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The units of a front-end file. */
enum Unit {
  VOLT(true, "V"),
  FARAD(true, "F"),
  COULOMB(true, "C"),
  HERTZ(true, "Hz"),
  OHM(true, "Ohm", "ohm", "Ω"),
  KELVIN(false, "K"),
  PERCENT(false, "%"),
  DECIBEL(false, "dB"),
  RATIO(false, "V/V"),
  LSB(false, "LSB");

  private static final Map<String, Integer> PREFIX_EXPONENTS =
      Map.ofEntries(
          Map.entry("a", -18),
          Map.entry("f", -15),
          Map.entry("p", -12),
          Map.entry("n", -9),
          Map.entry("u", -6),
          Map.entry("μ", -6),
          Map.entry("m", -3),
          Map.entry("k", 3),
          Map.entry("M", 6),
          Map.entry("G", 9),
          Map.entry("T", 12),
          Map.entry("P", 15));

  private final boolean takesPrefix;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
  private final List<String> spellings;

  Unit(boolean takesPrefix, String... spellings) {
    this.takesPrefix = takesPrefix;
    this.spellings = List.of(spellings);
  }

  String symbol() {
    return spellings.get(0);
  }

  /** How many of this unit the text stands for, as 0.001 for mV, if it is this unit at all. */
  OptionalDouble size(String text) {
    if (spellings.contains(text)) {
      return OptionalDouble.of(1);
    }
    if (!takesPrefix || text.isEmpty() || !spellings.contains(text.substring(1))) {
      return OptionalDouble.empty();
    }
    Integer exponent = PREFIX_EXPONENTS.get(text.substring(0, 1));
    return exponent == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(Double.parseDouble("1e" + exponent));
  }
}
