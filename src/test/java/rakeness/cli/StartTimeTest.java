package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rakeness.support.Text;

/** A recording's start, from the file that was captured to the file that is reconstructed. */
class StartTimeTest {
  private static final Path DESIGN = Path.of("src/test/resources/saved/v1.design");

  @TempDir Path folder;

  /** A WFDB record of 400 zeros at 100 Hz. */
  private Path record(String start) throws IOException {
    Files.write(folder.resolve("in.dat"), new byte[800]);
    return Files.writeString(
        folder.resolve("in.hea"), "in 1 100 400 " + start + "\nin.dat 16 200/mV\n");
  }

  private String start(Path signal) {
    return Run.json("capture", DESIGN, "--input", signal, "--force", "-o", folder.resolve("run"))
        .get("start")
        .asText("none");
  }

  private Path reconstructed(String name) {
    Run.json(
        "reconstruct",
        folder.resolve("run"),
        "--design",
        DESIGN,
        "--decoder=linear",
        "-o",
        folder.resolve(name));
    return folder.resolve(name);
  }

  @Test
  void itPassesThroughACaptureIntoEachFormatAndBack() throws IOException {
    assertThat(start(record("13:5:7 25/4/1989"))).isEqualTo("1989-04-25T13:05:07");
    List<Path> outputs =
        Stream.of("out.hea", "out.edf", "out.csv").map(this::reconstructed).toList();

    assertThat(outputs.get(0)).content().startsWith("out 1 100 400 13:05:07 25/04/1989\n");
    assertThat(Files.readString(outputs.get(1), StandardCharsets.ISO_8859_1).substring(168, 184))
        .isEqualTo("25.04.8913.05.07");
    assertThat(outputs.get(2)).content().contains("\n# Recorded: 1989-04-25T13:05:07\n");
    assertThat(outputs).map(this::start).containsOnly("1989-04-25T13:05:07");
  }

  @ParameterizedTest
  @CsvSource({
    "19:46:25.757, 19:46:25.757",
    "5:03 1/2/2003, 2003-02-01T00:05:03",
    "0:0:0 0/0/0, none",
    "25:00:00, none",
    "'', none"
  })
  void wfdbsShortFormsAreRead(String fields, String expected) throws IOException {
    assertThat(start(record(fields))).isEqualTo(expected);
  }

  @Test
  void aColumnOfStampsGivesItInUtc() throws IOException {
    String rows =
        IntStream.range(0, 100)
            .mapToObj(i -> Text.format("2024-03-01T00:30:00.%02d+01:00,0.%d\n", i, i))
            .collect(Collectors.joining());

    assertThat(start(Files.writeString(folder.resolve("log.csv"), "time,ECG (mV)\n" + rows)))
        .isEqualTo("2024-02-29T23:30:00Z");
    assertThat(folder.resolve("run.sigmf-meta"))
        .content()
        .contains("\"core:datetime\": \"2024-02-29T23:30:00Z\"");
  }

  @Test
  void anExcerptStartsLaterAndWhatAFormatLosesIsNoted() throws IOException {
    Path late = record("23:59:59 31/12/1999");
    Run.json("convert", late, "--from", 150, "-o", folder.resolve("cut.csv"));

    assertThat(folder.resolve("cut.csv")).content().contains("# Recorded: 2000-01-01T00:00:00.5\n");
    assertThat(Run.of("convert", folder.resolve("cut.csv"), "-o", folder.resolve("cut.edf")).err())
        .contains("2000-01-01T00:00:00.5 as 2000-01-01T00:00:00,");
    assertThat(Run.of("convert", late, "-o", folder.resolve("all.npy")).err())
        .contains("no place for the start time");
  }
}
