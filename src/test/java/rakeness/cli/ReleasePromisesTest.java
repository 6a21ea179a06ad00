package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds today's code to what each release offered, and to the files that it saved. */
class ReleasePromisesTest {
  private static final Path RESOURCES = Path.of("src/test/resources");

  static List<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(RESOURCES.resolve("released"))) {
      return folders.toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyFlagJsonFieldAndPublicMemberIsStillThere(Path release, @TempDir Path folder)
      throws IOException {
    List<String> gone = new ArrayList<>(Files.readAllLines(release.resolve("surface.txt")));
    assertThat(gone).hasSizeGreaterThan(500);

    gone.removeAll(Surface.of(folder, release.resolve("commands.txt")));

    assertThat(gone).isEmpty();
  }

  /** The tests of each format open these files, and this keeps them from being made again. */
  @ParameterizedTest
  @MethodSource("releases")
  void itsGoldenFilesAreUnchanged(Path release) throws Exception {
    for (String line : Files.readAllLines(release.resolve("golden.sha256"))) {
      byte[] content = Files.readAllBytes(RESOURCES.resolve(line.substring(66)));
      assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content)))
          .as(line)
          .isEqualTo(line.substring(0, 64));
    }
  }

  @Test
  void aReleasedDesignGivesTheReleasedImageAndCodes(@TempDir Path folder) {
    Path saved = RESOURCES.resolve("saved");
    Path release = RESOURCES.resolve("released/4fe09a4");
    Run.json("compile", saved.resolve("v1.design"), "-o", folder.resolve("v1.mem"));
    Run.json(
        "capture",
        saved.resolve("v1.design"),
        "--input",
        release.resolve("input.csv"),
        "--frontend",
        "harsh",
        "-o",
        folder.resolve("harsh"));

    assertThat(folder.resolve("v1.mem")).hasSameBinaryContentAs(release.resolve("v1.mem"));
    assertThat(folder.resolve("harsh.sigmf-data"))
        .hasSameBinaryContentAs(release.resolve("harsh.sigmf-data"));
  }
}
