package rakeness.rom;

import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rakeness.chips.RomImage;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * Spells an image in one of the formats. Only numbers go into a file's comments, so nothing from a
 * user's files can become code.
 *
 * @param depth the memory's size in words, filled up with zeros; null for the image's own size
 * @param wordAddresses whether Intel HEX addresses count words, as Quartus expects, or bytes
 * @param symbol the name of the C array
 */
public record RomWriter(
    RomFormat format, @Nullable Integer depth, boolean wordAddresses, String symbol) {
  public static final String DEFAULT_SYMBOL = "rakeness_rom";

  private static final HexFormat HEX = HexFormat.of();
  private static final int C_WORDS_PER_LINE = 6;

  public RomWriter {
    if (!symbol.matches("[A-Za-z_][A-Za-z0-9_]*")) {
      throw new InputException(
          "--symbol '" + symbol + "' is not a C name; use letters, digits and underscores.");
    }
  }

  public RomWriter(RomFormat format) {
    this(format, null, false, DEFAULT_SYMBOL);
  }

  /** The whole file. */
  public byte[] write(RomImage image) {
    byte[] encoded = RomLayout.encode(image);
    byte[] bytes = padded(encoded);
    IntBuffer words = RomLayout.words(bytes).asIntBuffer();
    String title =
        Text.format(
            "rakeness ROM image: N = %d, M = %d, %d words of 32 bits, CRC %08x",
            image.modulator().windowLength(),
            image.modulator().lanes(),
            words.limit(),
            RomLayout.checksum(encoded));
    return switch (format) {
      case BIN -> bytes;
      // icebram, which fills a whole memory, refuses a comment.
      case MEM -> ascii((depth == null ? "// " + title + "\n" : "") + joined(words, "\n") + "\n");
      case COE -> ascii(coe(title, words));
      case MIF -> ascii(mif(title, words));
      case IHEX -> ascii(IntelHex.write(bytes, wordAddresses ? RomLayout.WORD_BYTES : 1));
      case C -> ascii(c(title, words));
    };
  }

  private byte[] padded(byte[] encoded) {
    if (depth == null) {
      return encoded;
    }
    int needed = encoded.length / RomLayout.WORD_BYTES;
    if (depth < needed || depth > RomLayout.MAX_WORDS) {
      throw new InputException(
          Text.format(
              "--depth is %d and the image takes %d words; give a depth from that to %d.",
              depth, needed, RomLayout.MAX_WORDS));
    }
    return Arrays.copyOf(encoded, depth * RomLayout.WORD_BYTES);
  }

  private static String coe(String title, IntBuffer words) {
    return Text.format(
        "; %s\nmemory_initialization_radix=16;\nmemory_initialization_vector=\n%s;\n",
        title, joined(words, ",\n"));
  }

  private static String mif(String title, IntBuffer words) {
    StringBuilder text = new StringBuilder("-- " + title + "\n");
    text.append("DEPTH = ").append(words.limit()).append(";\nWIDTH = 32;\n");
    text.append("ADDRESS_RADIX = HEX;\nDATA_RADIX = HEX;\nCONTENT BEGIN\n");
    for (int address = 0; address < words.limit(); address++) {
      text.append(Integer.toHexString(address)).append(" : ");
      text.append(HEX.toHexDigits(words.get(address))).append(";\n");
    }
    return text.append("END;\n").toString();
  }

  private String c(String title, IntBuffer words) {
    StringBuilder text = new StringBuilder("/* " + title + " */\n#include <stdint.h>\n\n");
    text.append("const uint32_t ").append(symbol).append('[').append(words.limit()).append("] = {");
    for (int address = 0; address < words.limit(); address++) {
      text.append(address % C_WORDS_PER_LINE == 0 ? "\n    0x" : " 0x");
      text.append(HEX.toHexDigits(words.get(address))).append(',');
    }
    return text.append("\n};\n").toString();
  }

  private static String joined(IntBuffer words, String separator) {
    return IntStream.range(0, words.limit())
        .mapToObj(address -> HEX.toHexDigits(words.get(address)))
        .collect(Collectors.joining(separator));
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
