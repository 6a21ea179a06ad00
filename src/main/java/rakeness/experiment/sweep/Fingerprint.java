package rakeness.experiment.sweep;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** A hash of a sweep's signals and fixed settings, so that a journal never mixes two sweeps. */
public final class Fingerprint {
  private Fingerprint() {}

  public static String of(String settings, List<double[]> arrays) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(settings.getBytes(StandardCharsets.UTF_8));
      for (double[] array : arrays) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * (1 + array.length));
        bytes.asDoubleBuffer().put(array.length).put(array);
        digest.update(bytes);
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
