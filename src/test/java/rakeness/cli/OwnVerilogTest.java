package rakeness.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rakeness.toolchain.Sources;

class OwnVerilogTest {
  @TempDir static Path data;
  @TempDir Path folder;
  private static OwnBench bench;

  @BeforeAll
  static void design() {
    bench = OwnBench.in(data);
  }

  private static final Path SLEWING = OwnBench.EXAMPLES.resolve("slewing.sv");

  private static double slewed(double step) {
    return Math.max(-0.25, Math.min(0.25, step));
  }

  @Test
  void theSlewingExampleIsIdealForSmallStepsAndCutsLargeOnes() throws IOException {
    Path lane = folder.resolve(OwnBench.AWKWARD + ".sv");
    Files.copy(SLEWING, folder.resolve("my $part.svh"));
    Files.writeString(lane, "\ufeff`include \"my $part.svh\"\r\n");
    Path trace = folder.resolve("run.vcd");
    for (double peak : new double[] {0.24, 0.6}) {
      List<short[]> windows = OwnBench.windows(5, peak);
      Path run = folder.resolve("run" + peak);
      Run.json(
          bench.capture(run, windows, "--device", "verilator", "--lane", lane, "--trace", trace));
      bench.assertCodes(run, windows, peak < 0.25 ? step -> step : OwnVerilogTest::slewed, 0.5);
    }
    assertThat(trace).content(UTF_8).contains("step_q");
  }

  @Test
  @Tag("slow")
  void aLowChipOfBinaryRowsAddsNothing() {
    OwnBench binary = OwnBench.in(folder, "--symbols", "binary");
    List<short[]> windows = OwnBench.windows(5, 0.6);
    Run.json(binary.capture(folder.resolve("run"), windows, "--lane", SLEWING));
    binary.assertCodes(folder.resolve("run"), windows, OwnVerilogTest::slewed, 0.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "real step_q; | real step_q | my lane.sv:23:",
        "real step_q; | real stp_q; | Can't find definition of variable: 'step_q'",
        "transfer_i | move_i | my lane.sv lacks the port transfer_i",
        "Index | Number | lacks the parameter Index",
        "module lane | module integrator | lacks the module lane",
        "logic chip_i, | logic chip_i, clk_i, | has the unknown port clk_i"
      })
  void aLaneThatDoesNotCompileIsRefusedInTheUsersTerms(String old, String replacement, String cause)
      throws IOException {
    Path lane = OwnBench.edited("slewing.sv", folder.resolve("my lane.sv"), old, replacement);
    assertThat(
            Run.refusal(
                bench.capture(folder.resolve("run"), OwnBench.windows(1, 0.2), "--lane", lane)))
        .contains(cause);
  }

  @Test
  @Tag("slow")
  void anEditedTreeRunsInPlaceOfTheBuiltInOne() throws IOException {
    Path tree = folder.resolve(OwnBench.AWKWARD);
    for (Path file : Sources.filesIn(Path.of("hdl"))) {
      Path copy = tree.resolve(Path.of("hdl").relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
    }
    Path lanes = tree.resolve("analog/sc_lanes.sv");
    String text = Files.readString(lanes);
    List<short[]> windows = OwnBench.windows(3, 0.3);
    Object[] capture = bench.capture(folder.resolve("run"), windows, "--hdl", tree);

    Files.writeString(lanes, text.replace("polarity[1] = 1.0;", "polarity[1] = = 1.0;"));
    assertThat(Run.refusal(capture)).contains(lanes + ":", "syntax error");
    Files.writeString(lanes, text.replace("] * (input_i", "] * (input_i / 2.0"));
    Run.json(capture);
    bench.assertCodes(folder.resolve("run"), windows, step -> step / 2, 0.5);
  }
}
