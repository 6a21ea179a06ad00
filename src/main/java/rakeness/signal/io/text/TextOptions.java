package rakeness.signal.io.text;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import rakeness.signal.io.text.rules.Radix;
import rakeness.support.InputException;

/**
 * What settles a text file that can be read in several ways. Null leaves a matter to the file.
 *
 * @param timeColumn the title or index of the column of times, or "none"
 * @param headerLines how many lines stand before the first samples
 * @param radix that of whole numbers which do not show their own
 */
public record TextOptions(
    @Nullable Decimal decimal,
    @Nullable Charset encoding,
    @Nullable String timeColumn,
    @Nullable Integer headerLines,
    @Nullable Radix radix) {
  public static final TextOptions DEFAULTS = new TextOptions(null, null, null, null);

  public TextOptions {
    if (headerLines != null && headerLines < 0) {
      throw new InputException("--header-lines is " + headerLines + "; give 0 or more.");
    }
  }

  public TextOptions(
      @Nullable Decimal decimal,
      @Nullable Charset encoding,
      @Nullable String timeColumn,
      @Nullable Integer headerLines) {
    this(decimal, encoding, timeColumn, headerLines, null);
  }

  String decimalSigns() {
    return decimal == null ? ".," : decimal == Decimal.POINT ? "." : ",";
  }

  /** The sign between a number's whole part and its fraction. */
  public enum Decimal {
    POINT,
    COMMA
  }
}
