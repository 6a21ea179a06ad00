package rakeness.signal.io.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import rakeness.support.Feedback;
import rakeness.support.Text;

/** Text from files' headers. */
public final class Names {
  private static final int QUOTED_LENGTH = 40;

  private Names() {}

  /** Header text that declares no encoding: UTF-8 if it is valid as such, else Windows-1252. */
  public static String decode(byte[] bytes, int offset, int length) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, offset, length)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, offset, length, Charset.forName("windows-1252"));
    }
  }

  /** A whole small text file, which an editor may have saved with a byte-order mark. */
  public static String decodeFile(byte[] bytes) {
    boolean wide = bytes.length > 1 && (bytes[0] ^ bytes[1]) == 1 && (bytes[0] & bytes[1]) == -2;
    String text =
        wide ? new String(bytes, StandardCharsets.UTF_16) : decode(bytes, 0, bytes.length);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Text for a header that holds only printable ASCII, on one line. */
  public static String ascii(String text) {
    String spelt = text.replaceAll("[µμ]", "u").replace("°", "deg").replace("Ω", "Ohm");
    return Normalizer.normalize(spelt, Normalizer.Form.NFKD)
        .replaceAll("\\p{M}", "")
        .replaceAll("\\s", " ")
        .replaceAll("[^ -~]", "_")
        .strip();
  }

  /** Tells of a name or unit that a header cannot hold. uV for µV is the custom, and no change. */
  public static void noteChange(
      Object file, String what, String given, String written, Feedback feedback) {
    if (!given.strip().replaceAll("[µμ]", "u").equals(written.strip()) && !given.isBlank()) {
      feedback.warn(
          Text.format(
              "Wrote the %s %s as %s, which is what %s can hold; .csv keeps it.",
              what, quote(given), quote(written.strip()), file));
    }
  }

  /** A file's text in quotes, short enough for a message. */
  public static String quote(String text) {
    return "'"
        + (text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text)
        + "'";
  }
}
