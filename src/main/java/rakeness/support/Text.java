package rakeness.support;

import com.google.errorprone.annotations.FormatMethod;
import java.math.BigDecimal;
import java.math.MathContext;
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

  /** An enum constant as it is spelt in flags and files. */
  public static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
