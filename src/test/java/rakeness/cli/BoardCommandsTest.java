package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BoardCommandsTest {
  @TempDir Path folder;

  /** The rates are counted in the board's cycles. */
  @Test
  void theSimulatedBoardPassesItsSelfTestAtTheRatesPromised() {
    JsonNode result = Run.json("board", "selftest", "board-sim");
    assertThat(result.get("passed").asBoolean()).isTrue();
    assertThat(result.get("checks")).hasSize(8);
    assertThat(result.at("/checks/6/name").asText()).isEqualTo("fixed lpf rows");
    assertThat(result.at("/checks/6/samples_per_second").asDouble()).isGreaterThan(10_000);
    assertThat(result.at("/checks/7/samples_per_second").asDouble()).isGreaterThan(1_000);
  }

  /** Runs a command with nothing on the PATH but one stand-in for a programmer. */
  private Run withProgrammer(String script, Object... arguments) throws Exception {
    Path tool = Files.writeString(folder.resolve("iceprog"), "#!/bin/sh\n" + script + "\n");
    assertThat(tool.toFile().setExecutable(true)).isTrue();
    try (Spawned run =
        new Spawned(folder, List.of(), Map.of("PATH", folder.toString()), arguments)) {
      return run.finish();
    }
  }

  @Test
  void flashHandsTheBitstreamToTheProgrammerAndExplainsItsFailure() throws Exception {
    Path bitstream =
        Files.write(folder.resolve("my; fpga.bin"), HexFormat.of().parseHex("ff0000ff7eaa997e"));
    Run done = withProgrammer("echo \"$# $1\" > \"$0.log\"", "board", "flash", bitstream);
    assertThat(done.status()).as(done.err()).isZero();
    assertThat(folder.resolve("iceprog.log")).hasContent("1 " + bitstream);

    Run failed =
        withProgrammer(
            "echo \"Can't find iCE FTDI USB device\"; echo ABORT.; exit 2",
            "board",
            "flash",
            bitstream);
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err()).contains("Can't find iCE FTDI", "plugged in");

    Run refused = withProgrammer("exit 9", "board", "flash", folder.resolve("iceprog"));
    assertThat(refused.err()).contains("not an iCE40 bitstream");
  }

  @Test
  void doctorNamesThePackagesThatEachJobLacks() throws Exception {
    JsonNode jobs = withProgrammer("", "doctor", "--json").result().get("jobs");
    assertThat(jobs.findValuesAsText("ready"))
        .containsExactly("true", "false", "false", "false", "true");
    assertThat(jobs.at("/1/remedy").asText()).endsWith("verilator make g++");
    assertThat(Run.json("doctor").get("jobs").findValuesAsText("ready")).containsOnly("true");
  }

  @Test
  void anUnknownBoardAndALinkThatIsTakenAreRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("mine"), "notes");
    assertThat(Run.refusal("board", "build", "--board", "../x", "-o", file)).contains("upduino3");
    assertThat(Run.refusal("board", "build", "--board", "a; b.pcf", "-o", file))
        .contains("top module");
    assertThat(Run.refusal("board", "simulate", "--link", file)).contains("exists");
    assertThat(file).hasContent("notes");
  }
}
