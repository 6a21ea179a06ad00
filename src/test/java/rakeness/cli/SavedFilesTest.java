package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rakeness.design.file.DesignFile;

/**
 * Version 1 of the design and capture formats, which every later release must open. The capture is
 * of {@link #signal}, with a gap in window 2 and a pattern that saturates lanes in window 5.
 */
class SavedFilesTest {
  private static final Path SAVED = Path.of("src/test/resources/saved");
  private static final Path DESIGN = SAVED.resolve("v1.design");
  private static final Path CAPTURE = SAVED.resolve("v1.sigmf-meta");

  @TempDir Path folder;

  private static double signal(int n) {
    return Math.sin(0.3 * n);
  }

  @Test
  void aVersionOneDesignOpensWholeAndSavesToTheSameBytes() {
    JsonNode design = Run.json("inspect", DESIGN);
    assertThat(design.path("n").asInt()).isEqualTo(8);
    assertThat(design.path("m").asInt()).isEqualTo(5);
    assertThat(design.path("generator").asText()).isEqualTo("lpf");
    assertThat(design.path("unit").asText()).isEqualTo("mV");
    assertThat(design.path("sample_rate_hz").asDouble()).isEqualTo(100);

    Path copy = folder.resolve("copy.design");
    DesignFile.write(copy, DesignFile.read(DESIGN).design());
    assertThat(copy).hasSameBinaryContentAs(DESIGN);
  }

  @Test
  void aVersionOneCaptureDecodesWithItsGapAndSaturation() {
    Path output = folder.resolve("out.npy");
    Run run = Run.of("reconstruct", CAPTURE, "--design", DESIGN, "-o", output, "--json");
    assertThat(run.status()).as(run.err()).isEqualTo(3);
    assertThat(run.result().path("saturated_measurements").asInt()).isPositive();

    double[] decoded = SignalFiles.read(output).values();
    assertThat(decoded).hasSize(48);
    assertThat(IntStream.range(0, 48).filter(n -> Double.isNaN(decoded[n])))
        .containsExactly(16, 17, 18, 19, 20, 21, 22, 23);
    assertThat(Arrays.copyOfRange(decoded, 24, 40))
        .containsExactly(
            IntStream.range(24, 40).mapToDouble(SavedFilesTest::signal).toArray(), within(0.1));
  }

  @Test
  void laterVersionsAskForAnUpgrade() throws IOException {
    Path design = Files.write(folder.resolve("later.design"), Files.readAllBytes(DESIGN));
    try (FileSystem zip = FileSystems.newFileSystem(design)) {
      Path manifest = zip.getPath("design.json");
      Files.writeString(
          manifest, Files.readString(manifest).replace("\"version\": 1", "\"version\": 3"));
    }
    Path capture = folder.resolve("later.sigmf-meta");
    Files.writeString(
        capture, Files.readString(CAPTURE).replace("ss:version\": 1", "ss:version\": 2"));

    assertThat(Run.refusal("inspect", design)).contains("version 3", "upgrade");
    assertThat(Run.refusal("inspect", capture)).contains("version 2", "upgrade");
  }
}
