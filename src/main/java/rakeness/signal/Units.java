package rakeness.signal;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Physical units as files spell them. */
public final class Units {
  private static final String PREFIXES = "pnµm kMG";
  private static final List<String> PREFIX_NAMES =
      List.of("pico", "nano", "micro", "milli", "", "kilo", "mega", "giga");

  /** Each symbol, followed by its other spellings in lower case. */
  private static final List<List<String>> BASES =
      List.of(
          List.of("V", "v", "volt", "volts"),
          List.of("A", "amp", "amps", "ampere", "amperes"),
          List.of("s", "sec", "secs", "second", "seconds"),
          List.of("Hz", "hz", "hertz"),
          List.of("Pa", "pa", "pascal"),
          List.of("Ω", "ohm", "ohms"),
          List.of("W", "watt", "watts"),
          List.of("T", "tesla"),
          List.of("S", "siemens"),
          List.of("N", "newton"),
          List.of("g"),
          List.of("m"));

  private record Scaled(String base, int exponent) {}

  private Units() {}

  /** What values in one unit are multiplied by to be in another, if that is certain. */
  public static OptionalDouble factor(String from, String to) {
    Scaled source = parse(from);
    Scaled target = parse(to);
    if (source != null && target != null) {
      return source.base.equals(target.base)
          ? OptionalDouble.of(Double.parseDouble("1e" + (source.exponent - target.exponent)))
          : OptionalDouble.empty();
    }
    boolean same = from.equals(to) || (source == null && target == null && sameWord(from, to));
    return same ? OptionalDouble.of(1) : OptionalDouble.empty();
  }

  /** The SI symbol, such as mV for mv or millivolts. Other units stay as they are. */
  public static String symbol(String unit) {
    Scaled scaled = parse(unit);
    return scaled == null
        ? unit.strip()
        : PREFIXES.substring(scaled.exponent / 3 + 4, scaled.exponent / 3 + 5).strip()
            + scaled.base;
  }

  /** Whether this is an SI unit that can be converted. */
  public static boolean isKnown(String unit) {
    return parse(unit) != null;
  }

  private static boolean sameWord(String first, String second) {
    return first.replace(" ", "").equalsIgnoreCase(second.replace(" ", ""));
  }

  private static @Nullable Scaled parse(String spelling) {
    String unit = spelling.strip().replace('μ', 'µ');
    String base = base(unit);
    if (base != null) {
      return new Scaled(base, 0);
    }
    for (int i = 0; i < PREFIXES.length() && unit.length() > 1; i++) {
      String name = PREFIX_NAMES.get(i);
      if (name.isEmpty()) {
        continue;
      }
      if (unit.regionMatches(true, 0, name, 0, name.length())) {
        base = base(unit.substring(name.length()));
      } else if (prefix(unit.charAt(0)) == PREFIXES.charAt(i)) {
        base = base(unit.substring(1));
      }
      if (base != null) {
        // Files written in capitals mean millivolts by MV, and SI means megavolts.
        boolean doubtful = unit.equalsIgnoreCase("MV") && unit.charAt(0) == 'M';
        return doubtful ? null : new Scaled(base, 3 * (i - 4));
      }
    }
    return null;
  }

  private static char prefix(char letter) {
    return switch (letter) {
      case 'u', 'U' -> 'µ';
      case 'K' -> 'k';
      default -> letter;
    };
  }

  private static @Nullable String base(String spelling) {
    for (List<String> names : BASES) {
      if (names.get(0).equals(spelling)
          || names.lastIndexOf(spelling.toLowerCase(Locale.ROOT)) > 0) {
        return names.get(0);
      }
    }
    return null;
  }
}
