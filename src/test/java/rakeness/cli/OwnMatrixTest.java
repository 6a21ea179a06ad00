package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rakeness.calibration.CalibrationFile;
import rakeness.design.Design;
import rakeness.design.file.DesignFile;
import rakeness.frontend.WindowCodes;

class OwnMatrixTest {
  private static final int N = 16;
  private static final int M = 6;

  @TempDir static Path data;
  @TempDir Path folder;
  private static Path signal;

  @BeforeAll
  static void synthesize() {
    signal = data.resolve("ecg.npy");
    Run.json("synth", "ecg", "--seconds", 20, "--rate", 200, "-o", signal);
  }

  private static double[] rows(String kind) {
    Random random = new Random(3);
    DoubleSupplier value =
        switch (kind) {
          case "antipodal" -> () -> random.nextBoolean() ? 1 : -1;
          case "binary" -> () -> random.nextInt(2);
          case "ternary" -> () -> random.nextInt(3) - 1;
          default -> random::nextGaussian;
        };
    return DoubleStream.generate(value).limit(M * N).toArray();
  }

  private Object[] design(Path matrix, Object... flags) {
    Stream<Object> usual =
        Stream.of(
            "design",
            signal,
            "--rate",
            200,
            "--span",
            N,
            "--matrix",
            matrix,
            "-o",
            folder.resolve("x.design"));
    return Stream.concat(usual, Stream.of(flags)).toArray();
  }

  private double[] exported() {
    Run.json("export", folder.resolve("x.design"), "--matrix", folder.resolve("out.npy"));
    return SignalFiles.read(folder.resolve("out.npy")).values();
  }

  @Test
  void aFirstRowWithAStrayWordIsNotDroppedInSilence() throws IOException {
    String rest = ",1,-1,1,1,-1,-1,1,-1,1,1,1,-1,1,-1,-1\n";
    Path matrix =
        Files.writeString(folder.resolve("rows.csv"), "one" + rest + "1" + rest + "-1" + rest);

    assertThat(Run.of(design(matrix)).err()).contains("first line", "as titles", "'one'");
  }

  @ParameterizedTest
  @CsvSource({"antipodal, verilator", "binary, verilator", "ternary, model", "real, model"})
  void theCodesAreTheUsersRowsTimesTheSignalAndTheyDecode(String kind, String device) {
    double[] rows = rows(kind);
    JsonNode made = Run.json(design(SignalFiles.write(folder.resolve("rows.npy"), rows, M, N)));
    assertThat(made.get("generator").asText()).isEqualTo("own");
    assertThat(made.get("our_rows_gain_db").asDouble()).isPositive();
    assertThat(made.at("/realized/rakeness").asDouble())
        .isLessThan(made.at("/optimum/rakeness").asDouble());
    assertThat(exported()).isEqualTo(rows);

    Path design = folder.resolve("x.design");
    Run.json(
        "capture",
        design,
        "--device",
        device,
        "--input",
        signal,
        "--rate",
        200,
        "--windows",
        40,
        "-o",
        folder.resolve("run"));
    double[] samples = SignalFiles.read(signal).values();
    for (WindowCodes codes : OwnBench.saved(folder.resolve("run"))) {
      for (int lane = 0; lane < M; lane++) {
        double sum = 0;
        for (int chip = 0; chip < N; chip++) {
          sum += rows[lane * N + chip] * samples[(int) codes.window() * N + chip];
        }
        assertThat((double) codes.codes()[lane])
            .isCloseTo(sum / made.get("code_step").asDouble(), within(1.0));
      }
    }
    assertThat(
            Run.json("evaluate", design, signal, "--rate", 200, "--decoder", "mixture")
                .get("prdn_percent")
                .asDouble())
        .isLessThan(10);
  }

  @Test
  void realRowsAreCalibratedAndDiagnosedAndHaveNoRomImage() {
    Run.json(design(SignalFiles.write(folder.resolve("rows.npy"), rows("real"), M, N)));
    Path design = folder.resolve("x.design");
    assertThat(Run.refusal("compile", design, "-o", folder.resolve("rom.mem")))
        .contains("one bit for each chip");
    assertThat(
            Run.refusal(
                "capture",
                design,
                "--device",
                "verilator",
                "--input",
                signal,
                "-o",
                folder.resolve("no")))
        .contains("one bit for each chip");

    List<Object> program = List.of("--program", OwnBench.EXAMPLES.resolve("ideal.py"));
    Run.json(
        Stream.concat(
                Stream.of("calibrate", design, "--windows", 256, "-o", folder.resolve("x.cal")),
                program.stream())
            .toArray());
    assertThat(CalibrationFile.read(folder.resolve("x.cal")).calibration().lanes())
        .allSatisfy(lane -> assertThat(lane.gain()).isCloseTo(1, within(0.005)));
    Run.json(
        Stream.concat(
                Stream.of(
                    "capture",
                    design,
                    "--input",
                    signal,
                    "--rate",
                    200,
                    "-o",
                    folder.resolve("run")),
                program.stream())
            .toArray());
    assertThat(
            Run.json("diagnose", folder.resolve("run.sigmf-meta"), "--design", design)
                .get("findings"))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"ternary", "real"})
  void aBenchsReadingsOfSuchRowsAreAlignedAndDecoded(String kind) {
    double[] rows = rows(kind);
    Run.json(design(SignalFiles.write(folder.resolve("rows.npy"), rows, M, N)));
    Path design = folder.resolve("x.design");
    double step = DesignFile.read(design).design().codeStep();
    double[] samples = SignalFiles.read(signal).values();
    double[] volts = new double[100 * M];
    for (int i = 0; i < volts.length * N; i++) {
      volts[i / N] += rows[i % (M * N)] * samples[5 + i / (M * N) * N + i % N] / step / 2048;
    }
    Path daq = SignalFiles.write(folder.resolve("daq.csv"), volts, 100, M);
    Path run = folder.resolve("run");

    Run imported =
        Run.of(
            "import",
            daq,
            "--design",
            design,
            "--full-scale",
            1,
            "--stimulus",
            signal,
            "-o",
            run,
            "--json");
    Run decoded =
        Run.of(
            "reconstruct",
            run,
            "--design",
            design,
            "--decoder",
            "mixture",
            "--reference",
            signal,
            "-o",
            folder.resolve("out.npy"),
            "--json");

    assertThat(imported.result().get("delay_samples").asInt()).isEqualTo(5);
    assertThat(decoded.result().get("prdn_percent").asDouble()).isLessThan(15);
  }

  @Test
  void rowsOfTwoLevelsBecomeChipsWhateverTheirScale() {
    double[] rows = rows("antipodal");
    Run run =
        Run.of(
            design(
                SignalFiles.write(
                    folder.resolve("rows.csv"),
                    Arrays.stream(rows).map(chip -> chip / Math.sqrt(M)).toArray(),
                    M,
                    N)));
    assertThat(run.err()).contains("was divided by 0.408248");
    assertThat(exported()).isEqualTo(rows);
    Run.json("compile", folder.resolve("x.design"), "-o", folder.resolve("rom.mem"));
  }

  @Test
  void aSavedDesignOfRealRowsStillOpens() {
    Design design =
        DesignFile.read(Path.of("src/test/resources/saved/real-rows-v2.design")).design();
    assertThat(design.modulator().row(0, 0)).containsExactly(1, 0, -1, 0.5);
    assertThat(design.modulator().row(0, 1)).containsExactly(0, 1, 1, -0.25);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,1;1,-1;-1,1 | | transpose it",
        "0,1,1,1,1;1,1,-1,1,1;2,1,1,-1,1;3,1,1,1,-1 | | counts its rows",
        "1,1,1;0,0,0 | | Row 2 of",
        "1,1,1;1,nan,1 | | row 2, column 2",
        "1,1,1;1,-1,1 | -m 3 | M = 2 rows of N = 3",
        "1,1,1;1,-1,1 | --generator lpf | leave out --generator",
        "1,1,1;1,-1,1 | --symbols binary | leave out --symbols"
      })
  void aMatrixThatCannotServeIsRefused(String lines, @Nullable String flags, String cause)
      throws IOException {
    Path matrix = Files.writeString(folder.resolve("rows.csv"), lines.replace(';', '\n') + "\n");
    assertThat(
            Run.refusal(
                design(matrix, (Object[]) (flags == null ? new String[0] : flags.split(" ", -1)))))
        .contains(cause);
  }
}
