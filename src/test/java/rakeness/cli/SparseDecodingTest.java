package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;
import rakeness.signal.io.ArrayFiles;
import rakeness.signal.io.NdArray;
import rakeness.support.Feedback;

/** The sparse decoders as a user reaches them, on windows that hold one bump each. */
class SparseDecodingTest {
  private static final int LENGTH = 48;

  @TempDir static Path folder;

  private static double bump(int t, int centre) {
    return Math.exp(-Math.pow((t - centre) / 3.0, 2));
  }

  private static Path file(String name) {
    return folder.resolve(name);
  }

  @BeforeAll
  static void capture() {
    Sfc32 random = new Sfc32(1, 1, 1);
    int[] centres = new int[40];
    Arrays.setAll(centres, window -> 4 + random.nextInt(40));
    Path signal = file("bumps.npy");
    ArrayFiles.write(signal, NdArray.of(Matrix.build(40, LENGTH, (w, t) -> bump(t, centres[w]))));
    Run.json(
        "design",
        signal,
        "--layout",
        "windows",
        "-n",
        LENGTH,
        "-m",
        32,
        "--generator",
        "iid",
        "-o",
        file("x.design"));
    Run.json(
        "capture",
        file("x.design"),
        "--device",
        "model",
        "--input",
        signal,
        "--layout",
        "windows",
        "-o",
        file("run"));
  }

  private static Object[] reconstruct(String output, Object... flags) {
    return Stream.concat(
            Stream.of(
                "reconstruct",
                file("run.sigmf-meta"),
                "--design",
                file("x.design"),
                "-o",
                file(output),
                "--reference",
                file("bumps.npy")),
            Arrays.stream(flags))
        .toArray();
  }

  private static double arsnrDb(Object... flags) {
    return Run.json(reconstruct("out.npy", flags)).get("arsnr_db").asDouble();
  }

  @ParameterizedTest
  @CsvSource({"l1, sym4", "wl1, dct", "omp, SYM4", "bsbl, identity", "l1, gabor", "bsbl, dct"})
  void everyDecoderRecoversTheBumpsFromTwoThirdsAsManyMeasurements(String decoder, String basis) {
    assertThat(arsnrDb("--decoder", decoder, "--basis", basis)).isGreaterThan(15);
  }

  @ParameterizedTest
  @CsvSource({"l1, my atoms.csv", "omp, atoms.npy"})
  void aFileOfTheTrueAtomsRecoversThemToTheResolutionOfTheAdc(String decoder, String name) {
    ArrayFiles.write(
        file(name), NdArray.of(Matrix.build(LENGTH, 40, (t, k) -> 7 * bump(t, k + 4))));

    assertThat(arsnrDb("--decoder", decoder, "--basis", file(name))).isGreaterThan(35);
  }

  @Test
  void nonNegativeGivesNoNegativeSampleAndLessError() {
    double free = arsnrDb("--decoder", "l1", "--basis", "identity");
    double bound = arsnrDb("--decoder", "l1", "--non-negative");

    assertThat(bound).isGreaterThan(free + 3);
    double[] samples = ArrayFiles.read(file("out.npy"), Feedback.NONE).values();
    assertThat(Arrays.stream(samples).min().orElseThrow()).isGreaterThanOrEqualTo(0);
  }

  @Test
  void saysThatAtomsWhichCannotExplainTheSignalDidNotConverge() {
    ArrayFiles.write(file("few.npy"), NdArray.of(Matrix.build(LENGTH, 2, (t, k) -> k * t + 1)));

    Run run =
        Run.of(reconstruct("out.npy", "--decoder", "l1", "--basis", file("few.npy"), "--json"));

    JsonNode result = run.result();
    assertThat(result.get("unconverged_windows").asInt()).isEqualTo(40);
    assertThat(run.err()).contains("did not converge on 40 windows");
  }

  @ParameterizedTest
  @CsvSource({
    "--decoder l1 --basis sym5, no basis or file 'sym5'",
    "--decoder linear --basis dct, leave out --basis",
    "--decoder omp --non-negative, use --decoder l1 or wl1",
    "--decoder l1 --basis dct --non-negative, negative dct coefficients"
  })
  void refusesFlagsThatDoNotGoTogether(String flags, String remedy) {
    assertThat(Run.refusal(reconstruct("no.npy", (Object[]) flags.split(" ")))).contains(remedy);
    assertThat(file("no.npy")).doesNotExist();
  }

  @Test
  void refusesADictionaryOfAnotherLengthAndNeverWritesOverOne() throws IOException {
    Path atoms = Files.writeString(file("short.csv"), "1.0,0.0\n0.0,1.0\n1.0,1.0\n");

    assertThat(Run.refusal(reconstruct("no.npy", "--decoder", "l1", "--basis", atoms)))
        .contains("short.csv is 3 by 2; give 48 rows");
    assertThat(Run.refusal(reconstruct("short.csv", "--decoder", "l1", "--basis", atoms)))
        .contains("would be overwritten");
  }
}
