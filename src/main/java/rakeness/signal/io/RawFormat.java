package rakeness.signal.io;

import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rakeness.signal.io.core.Arrangement;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Names;
import rakeness.signal.io.core.NumberType;
import rakeness.signal.io.core.SignalFile;
import rakeness.signal.io.core.StoredArray;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * How a file without a header holds its numbers.
 *
 * @param channels how many take turns
 * @param offset the bytes before the first number
 */
public record RawFormat(NumberType type, ByteOrder order, int channels, long offset) {
  private static final Pattern SPELLING =
      Pattern.compile("([iuf])(8|16|24|32|64)(le|be)?(?:x([1-9]\\d{0,3}))?(?:\\+(\\d{1,15}))?");

  /** Reads a spelling such as i16le, u8 or f32bex4+16. */
  public static RawFormat parse(String text) {
    Matcher parts = SPELLING.matcher(text.toLowerCase(Locale.ROOT));
    Optional<NumberType> type =
        parts.matches()
            ? NumberType.of(parts.group(1).charAt(0), Integer.parseInt(parts.group(2)) / 8)
            : Optional.empty();
    if (type.isEmpty() || (type.get().bytes() > 1 && parts.group(3) == null)) {
      throw new InputException(
          "--raw is "
              + Names.quote(text)
              + "; give i, u or f, the bits, and le or be, as in i16le or u8, then x4 for four channels and +16 to skip 16 bytes.");
    }
    return new RawFormat(
        type.get(),
        "be".equals(parts.group(3)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        parts.group(4) == null ? 1 : Integer.parseInt(parts.group(4)),
        parts.group(5) == null ? 0 : Long.parseLong(parts.group(5)));
  }

  SignalFile read(InputFile file, Arrangement arrangement, Feedback feedback) {
    long bytes = Math.max(0, file.size() - offset);
    int rowBytes = channels * type.bytes();
    if (bytes % rowBytes != 0) {
      feedback.warn(
          Text.format(
              "Left out the last %d bytes of %s, which make no whole sample; check --raw.",
              bytes % rowBytes, file));
    }
    StoredArray array =
        new StoredArray(
            file,
            List.of(bytes / rowBytes, (long) channels),
            false,
            StoredArray.binary(file, offset, type, order));
    return array.asFile("raw binary", array.shapeText() + " of " + Text.name(type), arrangement);
  }
}
