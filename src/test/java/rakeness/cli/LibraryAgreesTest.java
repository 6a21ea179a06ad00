package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rakeness.api.Design;
import rakeness.api.Device;
import rakeness.api.Score;
import rakeness.api.Signal;
import rakeness.testing.Manual;

/** The library and the commands run the same jobs, so they give the same results. */
class LibraryAgreesTest {
  @TempDir Path folder;
  private SmallBench bench;
  private Design design;
  private Signal signal;

  @BeforeEach
  void design() {
    bench = SmallBench.in(folder, "fixed");
    design = Design.read(bench.designPath());
    signal = Signal.read(bench.file("signal.npy"));
  }

  @Test
  void theManualsHarshExampleScoresAsTheCommandsDo() throws Exception {
    Files.copy(bench.designPath(), bench.file("my.design"));
    signal.write(bench.file("test.csv"));
    Run.json("calibrate", bench.designPath(), "--frontend", "harsh", "-o", bench.file("cli.cal"));
    bench.capture("cli", "--frontend", "harsh");
    JsonNode commands =
        Run.json(
            "reconstruct",
            bench.file("cli"),
            "--design",
            bench.designPath(),
            "--calibration",
            bench.file("cli.cal"),
            "--reference",
            bench.file("signal.npy"),
            "-o",
            bench.file("cli.npy"));

    String printed = Manual.runJava("docs/library.md", "Harsh", folder);

    assertThat(Double.parseDouble(printed))
        .isCloseTo(commands.get("arsnr_db").asDouble(), within(1e-9));
    assertThat(bench.file("harsh.cal")).hasSameBinaryContentAs(bench.file("cli.cal"));
    assertThat(bench.file("harsh.sigmf-data")).hasSameBinaryContentAs(bench.file("cli.sigmf-data"));
  }

  @Test
  void aNonIdealCaptureWithoutItsCalibrationIsNoted() {
    design.capture(signal, Device.simulated("model", "harsh"), bench.file("run"));
    List<String> notes = new ArrayList<>();
    Logger logger = Logger.getLogger("rakeness");
    logger.setFilter(note -> !notes.add(note.getMessage()));
    try {
      design.reconstruct(bench.file("run"), "linear");
    } finally {
      logger.setFilter(null);
    }

    assertThat(notes).anyMatch(note -> note.contains("not ideal"));
  }

  @Test
  void evaluationTakesTheDecoderAndBasis() {
    JsonNode command =
        Run.json(
            "evaluate",
            bench.designPath(),
            bench.file("signal.npy"),
            "--decoder",
            "l1",
            "--basis",
            "dct");

    Score score =
        design
            .decoding()
            .decoder("l1")
            .basis("dct")
            .evaluate(Device.named("model"), List.of(signal));

    assertThat(score.arsnrDb()).isEqualTo(command.get("arsnr_db").asDouble());
  }

  @Test
  void importedCodesDecodeWithAnErrorForEachWindow() throws IOException {
    bench.capture("run");
    ShortBuffer codes =
        ByteBuffer.wrap(Files.readAllBytes(bench.file("run.sigmf-data")))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asShortBuffer();
    double[] unsigned =
        IntStream.range(0, codes.limit()).mapToDouble(i -> codes.get(i) + 2048).toArray();
    Path daq = SignalFiles.write(bench.file("daq.npy"), unsigned, SmallBench.WINDOWS, SmallBench.M);

    design.importing(daq).zero(2048).stimulus(signal).write(bench.file("in"));

    assertThat(bench.file("in.sigmf-data")).hasSameBinaryContentAs(bench.file("run.sigmf-data"));
    assertThat(design.decoding().reconstruct(bench.file("in")).estimatedErrorRms())
        .hasSize(SmallBench.WINDOWS)
        .doesNotContain(Double.NaN, 0);
  }

  @Test
  void aLiveCaptureIsAStreamOfWindowsThatTheListenerEnds() {
    List<Long> seen = new ArrayList<>();

    design.listen(
        Device.live("board-sim", "ad1"),
        bench.file("live"),
        window -> seen.add(window.window()) && seen.size() < 2);

    assertThat(seen).containsExactly(0L, 1L);
    JsonNode shown = Run.json("inspect", bench.file("live"));
    assertThat(shown.get("windows").asInt()).isGreaterThanOrEqualTo(2);
    assertThat(shown.get("clipped_samples").isNumber()).isTrue();
    assertThat(shown.get("clipping_known").asText()).isEqualTo("false");
    assertThat(Run.of("inspect", bench.file("live")).out()).contains("clipping not known");
  }
}
