package rakeness.rom;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.support.Feedback;
import rakeness.testing.RandomImages;
import rakeness.testing.RandomImages.Kind;
import rakeness.toolchain.Sources;
import rakeness.toolchain.Subprocess;
import rakeness.toolchain.Verilator;

/** The example of docs/own-hardware.md, which loads a .mem file with $readmemh. */
class OwnHardwareTest {
  @Test
  void theExamplePrintsTheModelsChips(@TempDir Path folder) throws IOException {
    Sources sources =
        Sources.NONE
            .withList("hdl/rtl/modulator.f")
            .with("hdl/examples/rom_modulator.sv")
            .with("hdl/examples/print_chips.sv");
    Path bench =
        new Verilator(Feedback.NONE)
            .build("print_chips", sources, List.of("--binary", "-CFLAGS", "-std=c++20"));
    for (Kind kind : Kind.values()) {
      RomImage image = new RandomImages(4).image(kind, 24, 21);
      Modulator modulator = image.modulator();
      Files.write(
          folder.resolve("rom.mem"), new RomWriter(RomFormat.MEM, 256, false, "rom").write(image));
      String printed = Subprocess.run("The bench", bench, List.of(), folder, Duration.ofMinutes(1));
      assertThat(printed).doesNotContain("Warning");
      List<String> lines = printed.lines().filter(line -> line.startsWith("chips ")).toList();
      assertThat(lines).hasSize(2 * 24 * 2);
      for (int line = 0; line < lines.size(); line++) {
        assertChips(lines.get(line).split(" "), modulator.chips(line / 48));
      }
    }
  }

  private static void assertChips(String[] fields, byte[][] expected) {
    int chip = Integer.parseInt(fields[1]);
    int first = 16 * Integer.parseInt(fields[2]);
    int bits = Integer.parseInt(fields[3], 16);
    for (int lane = first; lane < Math.min(first + 16, expected.length); lane++) {
      assertThat((bits >> (lane - first) & 1) == 1).isEqualTo(expected[lane][chip] == 1);
    }
  }

  @Test
  void theHdlHasTheLayoutOfTheJava() throws ReflectiveOperationException {
    String text = new String(Sources.resource("hdl/rtl/image_pkg.sv"), UTF_8);
    List<MatchResult> constants =
        Pattern.compile("localparam int (\\w+) = (\\d+);").matcher(text).results().toList();
    assertThat(constants).hasSize(text.split("localparam").length - 1).isNotEmpty();
    for (MatchResult constant : constants) {
      String name = constant.group(1).replaceAll("(?<=.)([A-Z])", "_$1").toUpperCase(Locale.ROOT);
      assertThat(RomLayout.class.getDeclaredField(name).getInt(null))
          .as(name)
          .isEqualTo(Integer.parseInt(constant.group(2)));
    }
  }
}
