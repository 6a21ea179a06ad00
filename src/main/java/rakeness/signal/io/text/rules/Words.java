package rakeness.signal.io.text.rules;

import java.math.BigInteger;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads whole numbers as hardware tools print them: 0a2, 0x0A2, 0b1010, 12'h0a2 and 12'sb1111_0000.
 */
final class Words {

  private static final Pattern PREFIXED =
      Pattern.compile("(?i)(-?)(?:0([xb])|(\\d{0,3})'(s?)([hbod]))([\\da-fxz_]{1,200})");
  private static final Pattern BARE = Pattern.compile("(?i)([-+]?)([\\da-fxz][\\da-fxz_]{0,200})");

  private Words() {}

  /** Whether a word shows its own radix. Among hexadecimal words, 0b1 does not. */
  static boolean isPrefixed(String word, @Nullable Radix radix) {
    return PREFIXED.matcher(word).matches()
        && !(radix == Radix.HEX && word.regionMatches(true, 0, "0b", 0, 2));
  }

  /** The word in decimal, NaN if it has unknown bits, or nothing if it is no word. */
  static Optional<String> decimal(String word, @Nullable Radix radix) {
    Matcher prefixed = PREFIXED.matcher(word);
    if (isPrefixed(word, radix) && prefixed.matches()) {
      char mark =
          Character.toLowerCase(
              Objects.requireNonNullElse(prefixed.group(2), prefixed.group(5)).charAt(0));
      int signBit =
          "s".equalsIgnoreCase(prefixed.group(4)) && !prefixed.group(3).isEmpty()
              ? Integer.parseInt(prefixed.group(3))
              : 0;
      return decimal(
          prefixed.group(1),
          prefixed.group(6),
          mark == 'b' ? 2 : mark == 'o' ? 8 : mark == 'd' ? 10 : 16,
          signBit);
    }
    Matcher bare = BARE.matcher(word);
    return radix != null && bare.matches()
        ? decimal(bare.group(1), bare.group(2), radix.base, 0)
        : Optional.empty();
  }

  private static Optional<String> decimal(String sign, String spelt, int base, int signedBits) {
    String digits = spelt.replace("_", "");
    if (digits.isEmpty()
        || !digits.chars().allMatch(c -> Character.digit(c, base) >= 0 || "xXzZ".indexOf(c) >= 0)) {
      return Optional.empty();
    }
    if (digits.chars().anyMatch(c -> Character.digit(c, base) < 0)) {
      return Optional.of("NaN");
    }
    BigInteger value = new BigInteger(sign + digits, base);
    if (signedBits > 0 && value.bitLength() == signedBits) {
      value = value.subtract(BigInteger.ONE.shiftLeft(signedBits));
    }
    return Optional.of(value.bitLength() > 53 ? Rules.SPOILT : value.toString());
  }
}
