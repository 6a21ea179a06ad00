package rakeness.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Names with HTML, formulas, comment ends and line ends stay text wherever they are written. */
class HostileNamesTest {
  private static final String CHANNEL =
      "=evil(1),+evil;\t@evil \"*/ --> </title><evil a='b'>\n-evil\33c.";
  private static final String UNIT = "<evil>,=evil";
  private static final String STEM = "=evil <evil>\n-evil -->";

  @TempDir static Path folder;

  private static Path signal;
  private static Path design;
  private static Path output;

  @BeforeAll
  static void runTheChain() throws IOException {
    String samples =
        new Random(1).doubles(400).mapToObj(String::valueOf).collect(Collectors.joining("\n"));
    String title = "\"" + CHANNEL.replace("\"", "\"\"") + " [" + UNIT + "]\"\n";
    signal = Files.writeString(folder.resolve(STEM + ".csv"), title + samples);
    design = folder.resolve(STEM + ".design");
    output = folder.resolve("out.csv");
    Path capture = folder.resolve(STEM);
    Run.json("design", signal, "-n", 8, "-m", 4, "--rate", 100, "-o", design);
    Run.json("capture", design, "--device", "model", "--input", signal, "-o", capture);
    Run.json(
        "reconstruct",
        capture,
        "--design",
        design,
        "--reference",
        signal,
        "-o",
        output,
        "--report",
        folder.resolve("run.html"),
        "--errors",
        folder.resolve("errors.csv"));
    Run.json("inspect", design, "--report", folder.resolve("design.html"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"run.html", "design.html"})
  void reportsShowThemAsText(String name) throws IOException {
    assertThat(Files.readString(folder.resolve(name))).contains("&lt;evil").doesNotContain("<evil");
  }

  @Test
  void noCellOfACsvFileBeginsAFormula() throws IOException {
    for (Path file : new Path[] {output, folder.resolve("errors.csv")}) {
      assertThat(Files.readString(file)).doesNotContainPattern("(?m)(^|[,;\\t \"])[-=+@]evil");
    }
    JsonNode channel = Run.json("inspect", output).get("channels").get(0);
    assertThat(channel.get("name").asText()).isEqualTo(CHANNEL);
    assertThat(channel.get("unit").asText()).isEqualTo(UNIT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mem", "coe", "mif", "ihex", "bin", "c"})
  void romFilesHoldNoName(String format) throws IOException {
    Path rom = folder.resolve(STEM + "." + format);
    Run.json("compile", design, "--format", format, "-o", rom);
    assertThat(Files.readString(rom, ISO_8859_1)).isNotEmpty().doesNotContain("evil");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hea", "edf", "mat"})
  void headersKeepTheirStructure(String format) {
    Path file = folder.resolve(STEM + "." + format);
    Run.json("convert", output, "-o", file);
    JsonNode channels = Run.json("inspect", file).get("channels");
    assertThat(channels).hasSize(1);
    assertThat(channels.get(0).get("samples").asInt()).isEqualTo(400);
  }

  @Test
  void theTerminalGetsNoControlCharacters() {
    assertThat(Run.of("inspect", signal).out()).hasLineCount(2).doesNotContain("\33");
    assertThat(Run.refusal("inspect", signal, "--channel", "other")).contains("evil");
  }
}
