package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rakeness.design.file.DesignFile;
import rakeness.support.Json;

/** Spans, the sine test and the comparison with plain sampling, through the commands. */
class FewLanesTest {
  private static final Path SAVED = Path.of("src/test/resources/saved/v2.design");

  @TempDir static Path folder;
  private static Path training;
  private static Path design;

  @BeforeAll
  static void designFourLanes() {
    training = folder.resolve("train.npy");
    design = folder.resolve("four.design");
    Run.json("synth", "ecg", "--seconds", 40, "--rate", 360, "-o", training);
    JsonNode made = design(design, "--generator=lpf", "--peak=2");
    assertThat(made.path("span").asInt()).isEqualTo(256);
    assertThat(made.path("plain_sampling_db").isNumber()).isTrue();
  }

  private static JsonNode design(Path output, Object... flags) {
    return Run.json(
        Stream.concat(Stream.of("design", training, "-n16", "-m4", "-o", output), Stream.of(flags))
            .toArray());
  }

  private static int version(Path file) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(file)) {
      return Json.MAPPER
          .readTree(Files.readString(zip.getPath("design.json")))
          .path("version")
          .asInt();
    }
  }

  @Test
  void aSpanGainsOverSingleWindowsAndOnlyItNeedsVersionTwo() throws IOException {
    Path alone = folder.resolve("alone.design");
    Path test = folder.resolve("test.npy");
    design(alone, "--generator=lpf", "--peak=2", "--span=16");
    Run.json("synth", "ecg", "--seconds", 10, "--rate", 360, "--seed", 1, "-o", test);

    JsonNode spans = Run.json("evaluate", design, test, "--decoder=mixture");
    JsonNode windows = Run.json("evaluate", alone, test, "--decoder=mixture");

    assertThat(spans.at("/blocks/arsnr_db").asDouble())
        .isGreaterThan(windows.at("/blocks/arsnr_db").asDouble() + 2);
    assertThat(spans.path("bits_per_sample").asDouble()).isEqualTo(3);
    assertThat(List.of(version(alone), version(design))).containsExactly(1, 2);
  }

  @Test
  void aSpanThatCannotBeIsRefused() {
    Path output = folder.resolve("no.design");

    assertThat(Run.refusal("design", training, "-n16", "-m4", "--span=100", "-o", output))
        .contains("multiple of N = 16");
    assertThat(Run.refusal("design", training, "--shape=4x4", "-m4", "--span=32", "-o", output))
        .contains("separate signals");
  }

  @Test
  void aVersionTwoDesignOpensWholeAndSavesToTheSameBytes() {
    Path copy = folder.resolve("copy.design");

    DesignFile.write(copy, DesignFile.read(SAVED).design());

    assertThat(Run.json("inspect", SAVED).path("span").asInt()).isEqualTo(8);
    assertThat(copy).hasSameBinaryContentAs(SAVED);
  }

  @Test
  void plainSamplingIsSaidToWinOnlyWhereItDoes() {
    Path slow = folder.resolve("slow.npy");
    Path fast = folder.resolve("fast.npy");
    Run.json("synth", "tones", "--frequency=11", "--seconds=6", "-o", slow);
    Run.json("synth", "tones", "--frequency=61", "--seconds=6", "-o", fast);

    assertThat(Run.of("evaluate", design, slow, "--decoder=linear").out())
        .contains("Plain sampling wins");
    assertThat(
            Run.json("evaluate", design, fast, "--decoder=tones")
                .path("plain_sampling_wins")
                .asBoolean())
        .isFalse();
  }

  /**
   * White noise of deviation σ gives each code the entropy of a Gaussian, log₂(σ √(2 π e N) /
   * step).
   */
  @Test
  void theEntropyOfOneLaneOnNoiseIsThatOfAGaussian() {
    Random random = new Random(7);
    Path noise = SignalFiles.write(folder.resolve("noise.npy"), 8000, n -> random.nextGaussian());
    Path one = folder.resolve("one.design");
    double step =
        Run.json("design", noise, "-n4", "-m1", "--span=4", "--generator=iid", "-o", one)
            .path("code_step")
            .asDouble();

    JsonNode result = Run.json("evaluate", one, noise, "--decoder=linear");

    double bits = Math.log(Math.sqrt(2 * Math.PI * Math.E * 4) / step) / Math.log(2);
    assertThat(result.path("entropy_bits_per_sample").asDouble()).isCloseTo(bits / 4, within(0.03));
  }

  private static JsonNode reconstruct(Path signal, String name) {
    Run.json("capture", design, "--input", signal, "-o", folder.resolve(name));
    return Run.json(
        "reconstruct",
        folder.resolve(name),
        "--design",
        design,
        "--reference",
        signal,
        "-o",
        folder.resolve(name + "-out.npy"));
  }

  @Test
  void theDefaultDecoderRecoversASineThroughAnEcgDesign() {
    Path sine = folder.resolve("sine.npy");
    Run.json("synth", "tones", "--frequency=17.3", "--amplitude=0.8", "--seconds=8", "-o", sine);

    JsonNode result = reconstruct(sine, "sine");

    assertThat(result.path("arsnr_db").asDouble()).isGreaterThan(45);
    assertThat(result.path("unusual_windows").asInt()).isZero();
    assertThat(result.at("/sine/cycles_per_sample").asDouble()).isCloseTo(17.3 / 360, within(1e-6));
    assertThat(result.at("/sine/amplitude").asDouble()).isCloseTo(0.8, within(1e-3));
  }

  /**
   * A row of 16 chips sums 16 times the noise's variance, and the sine by the row's frequency
   * response.
   */
  @Test
  void sinadIsThatWorkedOutFromTheRowsAndAKnownNoise() {
    Random random = new Random(8);
    Path noisy =
        SignalFiles.write(
            folder.resolve("noisy.npy"),
            6000,
            n -> 0.5 * Math.sin(0.2 * n) + 0.01 * random.nextGaussian());
    double power = 0;
    for (byte[] row : DesignFile.read(design).design().modulator().chips(0)) {
      double real = IntStream.range(0, 16).mapToDouble(n -> row[n] * Math.cos(0.2 * n)).sum();
      double imaginary = IntStream.range(0, 16).mapToDouble(n -> row[n] * Math.sin(0.2 * n)).sum();
      power += 0.5 * 0.5 / 2 * (real * real + imaginary * imaginary) / 4;
    }
    double sinad = 10 * Math.log10(power / (16 * 0.01 * 0.01));

    JsonNode sine = reconstruct(noisy, "noisy").path("sine");

    assertThat(sine.path("sinad_db").asDouble()).isCloseTo(sinad, within(0.7));
    assertThat(sine.path("enob").asDouble()).isCloseTo((sinad - 1.76) / 6.02, within(0.12));
  }

  @Test
  void neitherThreeTonesNorAHeartIsOneSine() {
    Path three = folder.resolve("three.npy");
    Path heart = folder.resolve("heart.npy");
    Run.json(
        "synth", "tones", "--frequency=5,13,22", "--amplitude=0.3", "--seconds=5", "-o", three);
    Run.json("synth", "ecg", "--seconds", 5, "--rate", 360, "-o", heart);

    assertThat(reconstruct(three, "three").path("sine").isNull()).isTrue();
    assertThat(reconstruct(heart, "heart").path("sine").isNull()).isTrue();
  }

  @Test
  void aToneAboveHalfTheRateIsRefused() {
    assertThat(Run.refusal("synth", "tones", "--frequency=180", "-o", folder.resolve("no.npy")))
        .contains("--frequency", "half");
  }

  @Test
  void aSweepAnswersATargetWithTheFewestLanesAndTheFewestBits() {
    JsonNode result =
        Run.json(
            "sweep",
            training,
            "-n16",
            "--span=32",
            "-m",
            "4,12",
            "--adc-bits=4,14",
            "--generator=iid",
            "--trials=1",
            "--windows=100",
            "--target-db=-200",
            "-o",
            folder.resolve("sweep"));

    assertThat(result.at("/fewest_lanes/m").asInt()).isEqualTo(4);
    assertThat(result.at("/fewest_bits/bits_per_sample").asDouble()).isEqualTo(1);
    assertThat(result.at("/points/0/plain_sampling_db").asDouble())
        .isLessThan(result.at("/points/2/plain_sampling_db").asDouble());
  }
}
