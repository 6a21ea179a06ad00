package rakeness.support;

import com.google.errorprone.annotations.FormatMethod;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Text for people, the same under every locale. */
public final class Text {
  private Text() {}

  @FormatMethod
  public static String format(String pattern, @Nullable Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** A number to six significant digits, without trailing zeros. An int is exact. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (value == (int) value) {
      return Integer.toString((int) value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 12 ? rounded.toString() : rounded.toPlainString();
  }

  /** A number with its unit, which may be empty. */
  public static String quantity(double value, String unit) {
    return (number(value) + " " + unit).strip();
  }

  /** The constant that a user means by this name, in either case. */
  public static <E extends Enum<E>> E constant(String what, String given, E[] choices) {
    List<String> names = Arrays.stream(choices).map(Text::name).toList();
    int index = names.indexOf(given.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(
          format("There is no %s '%s'; choose from %s.", what, given, String.join(", ", names)));
    }
    return choices[index];
  }

  /** An enum constant as it is spelt in flags and files. */
  public static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
