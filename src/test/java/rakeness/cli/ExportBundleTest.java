package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rakeness.testing.Manual;
import rakeness.toolchain.Subprocess;

class ExportBundleTest {
  private static final String PAGE = "docs/own-hardware.md";

  @TempDir Path folder;

  /** Captures a slow wave with a lane for each sample, so that any sound decoder gets it back. */
  private double[] capture(String rows) {
    double[] wave =
        IntStream.range(0, 1003)
            .mapToDouble(i -> Math.sin(0.07 * i) + 0.5 * Math.cos(0.013 * i))
            .toArray();
    Path signal = SignalFiles.write(folder.resolve("wave.npy"), wave, wave.length);
    Run.json(
        "design",
        signal,
        "-n",
        16,
        "-m",
        6,
        "--generator",
        "iid",
        "--rows",
        rows,
        "-o",
        folder.resolve("x.design"));
    Run.json("capture", folder.resolve("x.design"), "--input", signal, "-o", folder.resolve("run"));
    return wave;
  }

  private void export(String name) {
    Run.json(
        "export",
        folder.resolve("x.design"),
        "--capture",
        folder.resolve("run"),
        "-o",
        folder.resolve(name));
  }

  private void assertScriptGives(double[] wave, String script, String... interpreter)
      throws IOException {
    Path file = Files.writeString(folder.resolve("decode.txt"), script);
    List<String> arguments =
        Stream.concat(Stream.of(interpreter).skip(1), Stream.of(file.toString())).toList();
    Subprocess.run("the script", Path.of(interpreter[0]), arguments, folder, Duration.ofMinutes(2));
    double[] decoded = SignalFiles.read(folder.resolve("signal.txt")).values();
    assertThat(decoded).hasSameSizeAs(wave);
    // The last window is filled up with a constant, which the prior has not seen.
    assertThat(Arrays.copyOf(decoded, 992)).containsExactly(Arrays.copyOf(wave, 992), within(0.02));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "fresh"})
  void theManualsPythonDecodesTheNpzFileAndTheMatFileHoldsTheSame(String rows) throws IOException {
    double[] wave = capture(rows);
    export("run.npz");
    export("run.mat");
    String check =
        """
        np.savetxt("signal.txt", signal)
        import scipy.io
        mat = scipy.io.loadmat("run.mat")
        for name in run.files:
            np.testing.assert_array_equal(mat[name].squeeze(), run[name])
        np.testing.assert_allclose(run["measurements"], run["codes"] * run["code_step"])
        """;
    assertScriptGives(
        wave,
        Manual.blocks(PAGE, "python").get(0) + check,
        Path.of(".cache/python/bin/python").toAbsolutePath().toString());
  }

  @ParameterizedTest
  @Tag("slow")
  @ValueSource(strings = {"fixed", "fresh"})
  void theManualsOctaveDecodesTheMatFile(String rows) throws IOException {
    double[] wave = capture(rows);
    export("run.mat");
    assertScriptGives(
        wave,
        Manual.blocks(PAGE, "octave").get(0) + "save -ascii signal.txt signal\n",
        "octave-cli",
        "--norc");
  }

  @Test
  void saturatedMeasurementsAreNotANumberAndTheInputsAreSafe() throws IOException {
    capture("fixed");
    Path design = folder.resolve("x.design");
    Path rails = Files.writeString(folder.resolve("low.frontend"), "rail = 20 %");
    JsonNode captured =
        Run.json(
            "capture",
            design,
            "--input",
            folder.resolve("wave.npy"),
            "--frontend",
            rails,
            "--force",
            "-o",
            folder.resolve("run"));
    int saturated = captured.get("saturated_measurements").asInt();
    assertThat(saturated).isPositive();
    Run exported =
        Run.of(
            "export", design, "--capture", folder.resolve("run"), "-o", folder.resolve("run.npz"));
    assertThat(exported.err()).contains(saturated + " measurements are missing or saturated");
    assertThat(Run.refusal("export", design, "-o", design)).contains("would be overwritten");
    assertThat(Run.refusal("export", design, "-o", folder.resolve("run.csv")))
        .contains(".mat or .npz");
  }
}
