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
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rakeness.numeric.Matrix;

/** From signals through a design and a capture back to a signal, in a folder with a space. */
class ChainTest {
  private static final int SAMPLES = 5000;

  @TempDir static Path root;
  private static Path folder;
  private static Path training;
  private static Path input;
  private static Path design;
  private static Path capture;
  private static JsonNode designed;

  @BeforeAll
  static void designAndCapture() throws IOException {
    folder = Files.createDirectory(root.resolve("with space"));
    training = folder.resolve("train.csv");
    input = folder.resolve("test.csv");
    design = folder.resolve("ecg.design");
    capture = folder.resolve("run.sigmf-meta");
    Run.json("synth", "ecg", "--seconds", 30, "--rate", 100, "-o", training);
    Run.json("synth", "ecg", "--seconds", SAMPLES / 100, "--rate", 100, "--seed", 1, "-o", input);
    designed = Run.json("design", training, "-n", 32, "-m", 12, "--threads", 2, "-o", design);
    Run.json("capture", design, "--input", input, "-o", capture);
  }

  private static double[] values(Path signal) {
    Path converted = folder.resolve("converted.npy");
    Run.json("convert", signal, "-o", converted);
    return SignalFiles.read(converted).values();
  }

  private static List<Path> listing() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  private static String refusedWithoutTrace(Object... arguments) throws IOException {
    List<Path> before = listing();
    String error = Run.refusal(arguments);
    assertThat(listing()).isEqualTo(before);
    return error;
  }

  @Test
  void theDefaultGeneratorIsTheBestOfThoseTried() {
    List<JsonNode> tried = designed.path("candidates").valueStream().toList();
    double best =
        tried.stream().mapToDouble(t -> t.path("arsnr_db").asDouble()).max().orElseThrow();
    assertThat(tried.stream().map(t -> t.path("generator").asText()).distinct())
        .containsExactly("iid", "lpf", "clipped", "optimized");
    assertThat(designed.path("gain_over_iid_db").asDouble())
        .isEqualTo(best - tried.get(0).path("arsnr_db").asDouble())
        .isGreaterThan(1);
    assertThat(designed.at("/iid/rakeness").asDouble()).isCloseTo(1.0 / 32, within(1e-12));
  }

  @Test
  void freshRowsAndAGivenBoundNarrowTheChoice() {
    Path other = folder.resolve("fresh.design");
    JsonNode result =
        Run.json("design", training, "-n", 16, "-m", 6, "--rows", "fresh", "--r", 0.1, "-o", other);
    assertThat(result.path("candidates").findValuesAsText("generator"))
        .containsExactly("iid", "lpf");
    assertThat(result.path("r").asDouble()).isEqualTo(0.1);
  }

  @Test
  void aNoisyFrontEndLowersWhatTheTrialsReach() {
    Path other = folder.resolve("harsh.design");
    JsonNode harsh =
        Run.json("design", training, "-n", 32, "-m", 12, "--frontend", "harsh", "-o", other);
    assertThat(harsh.at("/candidates/0/arsnr_db").asDouble())
        .isLessThan(designed.at("/candidates/0/arsnr_db").asDouble());
  }

  @Test
  void codesAreTheExportedMatrixTimesTheSignal() throws IOException {
    Path exported = folder.resolve("rows.csv");
    Run.json("export", design, "--matrix", exported);
    Matrix rows = SignalFiles.read(exported).toMatrix();
    double[] signal = values(input);
    ShortBuffer codes =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve("run.sigmf-data")))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asShortBuffer();
    double step = designed.path("code_step").asDouble();
    double rounding = (step + 32 * designed.path("sample_step").asDouble()) / 2;
    for (int start = 0; start < 20 * 32; start += 32) {
      for (double sum : rows.times(Arrays.copyOfRange(signal, start, start + 32))) {
        assertThat(codes.get() * step).isCloseTo(sum, within(rounding));
      }
    }
  }

  @Test
  void reconstructionHasTheInputsLengthAndItsReportedError() throws IOException {
    Path output = folder.resolve("out.npy");
    Path errors = folder.resolve("errors.csv");
    JsonNode result =
        Run.json(
            "reconstruct",
            capture,
            "--design",
            design,
            "-o",
            output,
            "--reference",
            input,
            "--errors",
            errors);
    double[] original = values(input);
    double[] decoded = SignalFiles.read(output).values();
    assertThat(decoded).hasSize(SAMPLES);
    double energy = 0;
    double error = 0;
    for (int i = 0; i < SAMPLES; i++) {
      energy += original[i] * original[i];
      error += Math.pow(original[i] - decoded[i], 2);
    }
    assertThat(result.path("prd_percent").asDouble())
        .isCloseTo(100 * Math.sqrt(error / energy), within(1e-6))
        .isLessThan(20);
    assertThat(Files.readAllLines(errors)).hasSize(1 + (SAMPLES + 31) / 32);
    assertThat(Run.json("evaluate", design, input).path("arsnr_db"))
        .isEqualTo(result.path("arsnr_db"));
  }

  @Test
  void theThreadCountChangesNoByte() {
    Path again = folder.resolve("again.design");
    Run.json("design", training, "-n", 32, "-m", 12, "--threads", 1, "-o", again);
    assertThat(again).hasSameBinaryContentAs(design);
    for (int threads : new int[] {1, 3}) {
      Path output = folder.resolve(threads + ".npy");
      Run.json("reconstruct", capture, "--design", design, "--threads", threads, "-o", output);
    }
    assertThat(folder.resolve("1.npy")).hasSameBinaryContentAs(folder.resolve("3.npy"));
  }

  @Test
  void anInputInAnotherUnitAndRateComesBackInThem() {
    Path other = folder.resolve("other.npy");
    double[] sine =
        SignalFiles.read(SignalFiles.write(other, 3001, n -> 200 * Math.sin(n / 40.0))).values();
    Path name = folder.resolve("other");
    Run.json("capture", design, "--input", other, "--unit", "uV", "--rate", 250, "-o", name);
    Path output = folder.resolve("other-out.npy");
    JsonNode result =
        Run.json("reconstruct", name, "--design", design, "-o", output, "--reference", other);

    assertThat(result.path("sample_rate_hz").asDouble()).isEqualTo(250);
    assertThat(result.path("prd_percent").asDouble()).isLessThan(5);
    assertThat(SignalFiles.read(output).values()).containsExactly(sine, within(30.0));
  }

  @Test
  void rowsComeBackAsRows() {
    Path rows = folder.resolve("windows.npy");
    Path name = folder.resolve("windows");
    Path output = folder.resolve("windows-out.npy");
    Run.json("synth", "ecg", "--count", 7, "-n", 32, "--rate", 100, "-o", rows);
    Run.json("capture", design, "--input", rows, "--layout", "windows", "-o", name);
    Run.json("reconstruct", name, "--design", design, "-o", output, "--reference", rows);
    assertThat(SignalFiles.read(output).shape()).containsExactly(7, 32);
  }

  @Test
  void aCutCaptureDecodesWithGapsAndSaysSo() throws IOException {
    Files.copy(capture, folder.resolve("cut.sigmf-meta"));
    byte[] data = Files.readAllBytes(folder.resolve("run.sigmf-data"));
    Files.write(folder.resolve("cut.sigmf-data"), Arrays.copyOf(data, 10 * 12 * 2 + 5));
    Path output = folder.resolve("cut.npy");
    Run run = Run.of("reconstruct", folder.resolve("cut"), "--design", design, "-o", output);

    assertThat(run.status()).as(run.err()).isEqualTo(3);
    double[] decoded = SignalFiles.read(output).values();
    assertThat(decoded).hasSize(SAMPLES);
    assertThat(Arrays.stream(decoded).filter(Double::isFinite)).hasSize(10 * 32);
  }

  @Test
  void clippingAndSaturationAreCounted() {
    double beyond = 2 * designed.path("input_full_scale").asDouble();
    Path loud = SignalFiles.write(folder.resolve("loud.npy"), 64, n -> n < 32 ? beyond : 0);
    Run run = Run.of("capture", design, "--input", loud, "-o", folder.resolve("loud"), "--json");
    assertThat(run.result().path("clipped_samples").asInt()).isEqualTo(32);
    assertThat(run.result().path("saturated_measurements").asInt()).isBetween(1, 12);
    assertThat(run.err()).contains("--peak");
  }

  @Test
  void aNormalisedSpectrumTakesItsScaleFromThePeak() {
    Path spectrum = SignalFiles.write(folder.resolve("psd.npy"), 50, bin -> Math.exp(-bin / 2.0));
    Path small = SignalFiles.write(folder.resolve("small.npy"), 640, n -> 1e-3 * Math.sin(n / 9.0));
    Path other = folder.resolve("psd.design");
    Run.json("design", "--psd", spectrum, "--peak", 2e-3, "-n", 32, "-m", 16, "-o", other);
    Path name = folder.resolve("small");
    Run.json("capture", other, "--input", small, "-o", name);
    JsonNode result =
        Run.json(
            "reconstruct",
            name,
            "--design",
            other,
            "--reference",
            small,
            "-o",
            folder.resolve("small-out.npy"));

    assertThat(result.path("prd_percent").asDouble()).isLessThan(5);
    assertThat(result.path("estimated_error_rms").asDouble()).isLessThan(1e-4);
  }

  @Test
  void aFlatInputComesBackFlat() {
    Path flat = SignalFiles.write(folder.resolve("level.npy"), 320, n -> 0.25);
    Path name = folder.resolve("level");
    Path output = folder.resolve("level-out.npy");
    Run.json("capture", design, "--input", flat, "-o", name);
    Run.json(
        "reconstruct",
        name,
        "--design",
        design,
        "-o",
        output,
        "--reference",
        flat,
        "--report",
        folder.resolve("level.html"));
    assertThat(SignalFiles.read(output).values())
        .containsExactly(SignalFiles.read(flat).values(), within(0.02));
  }

  @Test
  void aReportCannotReplaceItsCapture() throws IOException {
    Path output = folder.resolve("unwritten.npy");
    assertThat(
            refusedWithoutTrace(
                "reconstruct", capture, "--design", design, "-o", output, "--report", capture))
        .contains("run.sigmf-meta", "overwritten");
  }

  @Test
  void theFlagsForReadingFilesStandApartInTheHelpAndCannotBeRepeated() {
    assertThat(Run.of("capture", "--help").out())
        .containsSubsequence("--device", "Reading signal files:", "--channel=");
    assertThat(Run.refusal("inspect", input, "--channel=0", "--channel=1"))
        .contains("--channel", "only once");
  }

  @Test
  void aMisspeltNameGetsTheNearestOne() {
    assertThat(Run.refusal("captur")).contains("try 'capture'");
    assertThat(Run.refusal("capture", design, "--inptu", input, "-o", "x"))
        .contains("try '--input'");
  }

  @Test
  void badDesignRequestsAreRefused() throws IOException {
    Path flat = SignalFiles.write(folder.resolve("flat.npy"), 999, n -> 3);
    Path few = SignalFiles.write(folder.resolve("few.npy"), 99, Math::sin);
    Path nan = SignalFiles.write(folder.resolve("nan.npy"), 999, n -> n == 70 ? Double.NaN : n % 7);
    String out = "--output=" + folder.resolve("refused.design");

    assertThat(refusedWithoutTrace("design", training, "-n32", "-m33", out))
        .contains("M = 33", "N = 32");
    assertThat(refusedWithoutTrace("design", training, "-n32", "-m8", "--r=2", out))
        .contains("1/32");
    assertThat(refusedWithoutTrace("design", training, "-m8", out)).contains("-n");
    assertThat(refusedWithoutTrace("design", flat, "-n32", "-m8", out))
        .contains("flat.npy", "constant");
    assertThat(refusedWithoutTrace("design", few, "-n32", "-m8", out))
        .contains("few.npy", "Too little");
    assertThat(refusedWithoutTrace("design", nan, "-n32", "-m8", out))
        .contains("nan.npy", "sample 70");
    assertThat(refusedWithoutTrace("design", training, "-n32", "-m8", "--channel=V9", out))
        .contains("V9");
    assertThat(refusedWithoutTrace("design", training, "-n32", "-m8", "--generator=x", out))
        .contains("lpf");
    assertThat(refusedWithoutTrace("capture", design, "--input", nan, out)).contains("sample 70");
  }

  @Test
  void nothingIsOverwrittenUnaskedAndNoOtherDesignDecodes() throws IOException {
    Path other = folder.resolve("other.design");
    Run.json("design", training, "-n", 32, "-m", 12, "--generator", "iid", "-o", other);
    byte[] bytes = Files.readAllBytes(design);
    bytes[bytes.length / 2] ^= 1;
    Path corrupt = Files.write(folder.resolve("corrupt.design"), bytes);
    String out = "--output=" + folder.resolve("refused.npy");

    assertThat(refusedWithoutTrace("reconstruct", capture, "--design", other, out))
        .contains("another design");
    assertThat(refusedWithoutTrace("reconstruct", capture, "--design", corrupt, out))
        .contains("corrupt.design", "checksum");
    assertThat(refusedWithoutTrace("capture", design, "--input", input, "-o", capture))
        .contains("--force");
    assertThat(
            refusedWithoutTrace(
                "reconstruct", capture, "--design", design, "--reference", input, "-o", input))
        .contains("overwritten");
  }
}
