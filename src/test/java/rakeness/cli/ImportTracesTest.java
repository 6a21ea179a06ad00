package rakeness.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static rakeness.cli.SmallBench.M;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rakeness.device.ModelDevice;
import rakeness.support.Text;

/** What debuggers and simulators record of a device's codes gives the bytes of a direct capture. */
class ImportTracesTest {
  @TempDir static Path folder;
  private static SmallBench bench;
  private static final List<short[]> CODES = new ArrayList<>();

  @BeforeAll
  static void capture() {
    bench = SmallBench.in(folder, "fixed");
    bench.capture("direct");
    new ModelDevice()
        .run(
            bench.design().image(),
            bench.windows(bench.signal(), 0).iterator(),
            each -> CODES.add(each.codes()));
  }

  private static String imported(byte[] content, Object... flags) throws IOException {
    Path file = Files.write(bench.file("trace"), content);
    Run run =
        Run.of(
            SmallBench.arguments(
                "import",
                file,
                "--design",
                bench.designPath(),
                "-o",
                bench.file("in"),
                "--force",
                flags));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(bench.file("in.sigmf-data")).hasSameBinaryContentAs(bench.file("direct.sigmf-data"));
    return run.err();
  }

  private static String imported(CharSequence text, String flags) throws IOException {
    return imported(text.toString().getBytes(UTF_8), (Object[]) flags.split(" "));
  }

  /** The words on a bus in each cycle, with null while it is idle. */
  private static List<Integer> cycles(int held, IntSupplier betweenWords, int betweenWindows) {
    List<Integer> cycles = new ArrayList<>(Collections.nCopies(9, null));
    for (short[] window : CODES) {
      for (short code : window) {
        cycles.addAll(Collections.nCopies(held, code & 0xfff));
        cycles.addAll(Collections.nCopies(betweenWords.getAsInt(), null));
      }
      cycles.addAll(Collections.nCopies(betweenWindows, null));
    }
    return cycles;
  }

  private static String dump(List<Integer> cycles, String clock) {
    StringBuilder text =
        new StringBuilder(
            "$timescale 1ps $end $scope module tb $end $var reg 1 ! "
                + clock
                + " $end $var wire 1 v valid $end $var wire 12 c code [11:0] $end $upscope $end $enddefinitions $end\n");
    for (int i = 0; i < cycles.size(); i++) {
      Integer word = cycles.get(i);
      text.append(
          Text.format(
              "#%d\n1!\n%s c\n#%d\n0!\n",
              10_000L * i,
              word == null ? "0v\nbx" : "1v\nb" + Integer.toBinaryString(word),
              10_000L * i + 3000));
    }
    return text + "#" + 10_000L * cycles.size() + "\n1!\n";
  }

  @Test
  void aDumpOfABusGivesAReadingForEachValidCycleOrSlowPulse() throws IOException {
    String flags = "--strobe valid --lanes code --signed-bits 12";
    Random random = new Random(1);
    assertThat(imported(dump(cycles(1, () -> 0, 5), "clk"), flags)).isEmpty();
    assertThat(imported(dump(cycles(1, () -> random.nextInt(4), 0), "clk"), flags))
        .contains("lane 0");
    imported(dump(cycles(3, () -> 1, 9), "clk"), flags);
    assertThat(imported(dump(cycles(1, () -> 1, 9), "tick"), flags)).contains("holding each value");
  }

  @Test
  void aLogicAnalyserThatJoinsHalfWayStartsAtTheNextWindow() throws IOException {
    List<Integer> cycles = cycles(1, () -> 0, 5);
    cycles.addAll(0, List.of(1, 2, 3));
    StringBuilder text =
        new StringBuilder(
            "Sample in Buffer,Sample in Window,TRIGGER,top/valid,top/code[11:0]\nRadix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,HEX\n");
    for (int i = 0; i < cycles.size(); i++) {
      text.append(
          Text.format(
              "%d,%d,0,%d,%03x\n",
              i, i, cycles.get(i) == null ? 0 : 1, Objects.requireNonNullElse(cycles.get(i), 0)));
    }
    assertThat(imported(text, "--strobe valid --lanes code --signed-bits 12"))
        .contains("first 3 readings");
  }

  @Test
  void rowsOfWordsLabelledValuesAndBareBinaryServeToo() throws IOException {
    StringBuilder words = new StringBuilder();
    StringBuilder labelled = new StringBuilder();
    ByteBuffer bare = ByteBuffer.allocate(2 * M * CODES.size());
    for (short[] window : CODES) {
      for (int lane = 0; lane < M; lane++) {
        words.append(Text.format("%03x%s", window[lane] & 0xfff, lane == M - 1 ? "\n" : " "));
        labelled.append(Text.format("y%d:%d%s", lane, window[lane], lane == M - 1 ? "\n" : ","));
        bare.putShort(window[lane]);
      }
    }
    imported(words, "--radix hex --signed-bits 12");
    imported(labelled, "--lanes 0-15");
    imported(bare.array(), "--raw", "i16bex16");
  }

  @Test
  void aSpiceTraceWithUnevenStepsIsReadAtItsStrobe() throws IOException {
    double[] phases = {0, 0.3, 0.69, 0.7, 0.73, 0.9, 0.91};
    StringBuilder text =
        new StringBuilder(
            Text.format(
                "Title: t\nPlotname: Transient Analysis\nFlags: real\nNo. Variables: %d\nNo. Points: %d\nVariables:\n0 time time\n1 v(ready) voltage\n",
                M + 2, phases.length * CODES.size()));
    IntStream.range(0, M)
        .forEach(lane -> text.append(Text.format("%d v(o%d) voltage\n", lane + 2, lane)));
    text.append("Values:\n");
    for (int point = 0; point < phases.length * CODES.size(); point++) {
      int window = point / phases.length;
      double phase = phases[point % phases.length];
      text.append(point)
          .append(' ')
          .append(1e-3 * (window + phase))
          .append(phase >= 0.7 && phase <= 0.9 ? " 1" : " 0");
      for (short code : CODES.get(window)) {
        text.append(' ').append(code / 2048.0 * Math.min(1, phase / 0.69));
      }
      text.append('\n');
    }
    assertThat(imported(text, "--strobe v(ready) --full-scale 1")).contains("straight lines");
  }
}
