package rakeness.toolchain;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.function.Consumer;

/** Short hashes that name files and folders after their content. */
public final class Digest {
  private static final int BYTES = 10;

  private Digest() {}

  public static String of(String text) {
    return of(digest -> digest.update(text.getBytes(StandardCharsets.UTF_8)));
  }

  static String of(Consumer<MessageDigest> content) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      content.accept(digest);
      return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
