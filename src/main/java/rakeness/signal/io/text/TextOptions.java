package rakeness.signal.io.text;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What settles a text file that can be read in several ways. Null leaves a matter to the file.
 *
 * @param timeColumn the title or index of the column of times, or "none"
 */
public record TextOptions(
    @Nullable Decimal decimal, @Nullable Charset encoding, @Nullable String timeColumn) {
  public static final TextOptions DEFAULTS = new TextOptions(null, null, null);

  /** The sign between a number's whole part and its fraction. */
  public enum Decimal {
    POINT,
    COMMA
  }
}
