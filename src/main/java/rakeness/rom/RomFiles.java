package rakeness.rom;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import rakeness.chips.RomImage;
import rakeness.support.InputException;

/** Reads an image back from a file in any {@link RomFormat}, which it tells from the content. */
public final class RomFiles {
  /** More than the largest image takes in the wordiest format. */
  private static final int MAX_FILE_BYTES = 32 << 20;

  private RomFiles() {}

  /** Whether the file is meant as a ROM image, by its extension or else by its first word. */
  public static boolean looksLikeRom(Path file) {
    return Files.isRegularFile(file)
        && (RomFormat.of(file).filter(format -> format != RomFormat.BIN).isPresent()
            || startsWithMagic(head(file, RomLayout.WORD_BYTES)));
  }

  public static RomImage read(Path file) {
    byte[] content = head(file, MAX_FILE_BYTES + 1);
    try {
      if (content.length > MAX_FILE_BYTES) {
        throw new IllegalArgumentException("it is over 32 MiB, the limit");
      }
      byte[] memory = startsWithMagic(content) ? content : parse(text(content));
      return RomLayout.decode(withoutPadding(memory), file.toString());
    } catch (IllegalArgumentException e) {
      throw new InputException(
          file + " is not a ROM image: " + e.getMessage() + "; make one with 'rakeness compile'.",
          e);
    }
  }

  private static byte[] parse(String text) {
    return text.stripLeading().startsWith(":") ? IntelHex.read(text) : WordLists.read(text);
  }

  private static String text(byte[] content) {
    boolean utf16 = content.length > 1 && (content[0] & content[1] & 0xfe) == 0xfe;
    String text = new String(content, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    return text.replace("\uFEFF", "").replace("\u001a", "").replaceAll("\r\n?", "\n");
  }

  /** A memory may be deeper than its image, and then ends in zeros or in erased flash. */
  private static byte[] withoutPadding(byte[] memory) {
    if (memory.length < RomLayout.emptyBytes()) {
      return memory;
    }
    int words = RomLayout.words(memory).asIntBuffer().get(RomLayout.WORD_LENGTH);
    long declared = Integer.toUnsignedLong(words) * RomLayout.WORD_BYTES;
    int end = memory.length;
    while (end > Math.max(declared, RomLayout.emptyBytes())
        && (memory[end - 1] == 0 || memory[end - 1] == -1)) {
      end--;
    }
    return Arrays.copyOf(memory, end);
  }

  private static boolean startsWithMagic(byte[] bytes) {
    return bytes.length >= RomLayout.WORD_BYTES
        && RomLayout.words(bytes).getInt(0) == RomLayout.MAGIC;
  }

  private static byte[] head(Path file, int count) {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(count);
    } catch (IOException e) {
      throw InputException.cannotRead(file, e);
    }
  }
}
