package rakeness.toolchain;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import rakeness.support.InputException;

/** Source files as editors save them. */
final class UserText {
  private static final long MAX_BYTES = 1 << 28;

  private UserText() {}

  static byte[] bytes(Path file) {
    try {
      if (Files.exists(file) && (!Files.isRegularFile(file) || Files.size(file) > MAX_BYTES)) {
        throw new InputException(
            file + " is a folder, a device or over 256 MiB; give a source file.");
      }
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw InputException.cannotRead(file, e);
    }
  }

  /**
   * UTF-16 after its mark, and otherwise UTF-8 or else Latin-1, with plain line ends and spaces.
   */
  static String decode(byte[] bytes) {
    String latin = new String(bytes, StandardCharsets.ISO_8859_1);
    boolean wide = latin.startsWith("\u00ff\u00fe") || latin.startsWith("\u00fe\u00ff");
    String unicode = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    return (unicode.indexOf('\ufffd') < 0 ? unicode.replace("\ufeff", "") : latin)
        .replaceAll("\r\n?", "\n")
        .replace('\u00a0', ' ');
  }
}
