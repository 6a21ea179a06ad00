package rakeness.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** The public recordings in the folder that RAKENESS_DATA names. */
public final class PublicData {
  private PublicData() {}

  /** A path in that folder. The calling test is skipped if the variable is not set. */
  public static Path path(String relative) {
    String folder = System.getenv("RAKENESS_DATA");
    assumeTrue(folder != null && !folder.isEmpty(), "RAKENESS_DATA is not set");
    return Path.of(folder).resolve(relative);
  }
}
