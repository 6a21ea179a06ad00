package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Far smaller runs than the paper's, so the gains asked for are smaller too. */
class ReproduceCommandTest {
  @TempDir Path folder;

  @Test
  void rakenessBeatsIidOnEcgAndTheSearchAvoidsWhiteRows() {
    JsonNode result = Run.json(command("ecg --training 24 --trials 30 -m 32 --r 0.004,0.038"));

    assertThat(result.get("r").asDouble()).isEqualTo(0.038);
    JsonNode point = result.at("/points/0");
    assertThat(point.get("m").asInt()).isEqualTo(32);
    assertThat(point.get("iid_db").asDouble()).isBetween(6.0, 15.0);
    assertThat(point.get("rakeness_db").asDouble())
        .isGreaterThan(point.get("iid_db").asDouble() + 2.5);
    assertThat(result.at("/mixture_points/0/rakeness_db").asDouble()).isGreaterThan(10);
    for (String name :
        "report.html result.json figure-4.png figure-5.png figure-6b.png".split(" ", -1)) {
      assertThat(folder.resolve(name)).isNotEmptyFile();
    }
  }

  @Test
  void imagesThroughTheHdlScoreAsThroughTheModelOnOneThread() {
    String flags = "images --training 15 --trials 3 -m 40";
    JsonNode model = Run.json(command(flags + " --threads 1"));

    for (String figure : "7 8a 8b 8c 9 10".split(" ", -1)) {
      assertThat(folder.resolve("figure-" + figure + ".png")).isNotEmptyFile();
    }
    JsonNode hdl = Run.json(command(flags + " --device verilator"));
    assertThat(hdl.get("device").asText()).contains("verilator");
    assertThat(hdl.get("points")).hasSize(1).isEqualTo(model.get("points"));
    assertThat(hdl.get("mixture_points")).isEqualTo(model.get("mixture_points"));
  }

  @ParameterizedTest
  @CsvSource({
    "ecg --trials 0, --trials is 0",
    "ecg -m 300, more than N",
    "ecg --non-negative, leave out",
    "ecg --snr NaN, --snr",
    "images --r 0.01, rows of 36 chips",
    "audio, ecg|images"
  })
  void impossibleRunsAreRefusedAtOnce(String flags, String cause) {
    assertThat(Run.refusal(command(flags))).contains(cause);
    assertThat(folder).isEmptyDirectory();
  }

  private Object[] command(String flags) {
    return Stream.concat(Stream.of("reproduce", "-o", folder), Stream.of(flags.split(" ", -1)))
        .toArray();
  }
}
