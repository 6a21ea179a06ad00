package rakeness.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rakeness.chips.Modulator;
import rakeness.frontend.ChipTiming;
import rakeness.support.AtomicFile;
import rakeness.support.Feedback;
import rakeness.support.Text;

/** The control lines and the chips for a pattern generator, tick by tick as {@link ChipTiming}. */
public record PatternExport(Modulator modulator, double chipRateHz, long windows) {
  private static final List<ChipTiming> CONTROLS = List.of(ChipTiming.values());

  /** Up to this chip rate, nanoseconds place each edge within 0.1% of a tick. */
  private static final double NANOSECOND_RATE_HZ = 1e5;

  @FunctionalInterface
  private interface Format {
    /** The text for one tick. Takes each line's level as '0' or '1', and the levels before. */
    String tick(long index, char[] levels, char[] before);
  }

  public double tickRateHz() {
    return chipRateHz * ChipTiming.TICKS;
  }

  public long ticks() {
    return windows * modulator.windowLength() * ChipTiming.TICKS;
  }

  /** One row for each tick: its time in seconds, then each line as 0 or 1. */
  public void writeCsv(Path path, Feedback feedback) {
    AtomicFile.write(
        path,
        out -> {
          put(out, "time_s," + String.join(",", names()) + "\n");
          writeTicks(out, (index, levels, before) -> csvRow(index, levels), feedback);
        });
  }

  /** With one-bit wires only, since logic analysers' importers often take no vectors. */
  public void writeVcd(Path path, Feedback feedback) {
    StringBuilder header = new StringBuilder("$version rakeness $end\n");
    header.append(chipRateHz <= NANOSECOND_RATE_HZ ? "$timescale 1 ns" : "$timescale 1 ps");
    header.append(" $end\n$scope module pattern $end\n");
    List<String> names = names();
    for (int line = 0; line < names.size(); line++) {
      header.append(Text.format("$var wire 1 %s %s $end\n", identifier(line), names.get(line)));
    }
    header.append("$upscope $end\n$enddefinitions $end\n");
    AtomicFile.write(
        path,
        out -> {
          put(out, header.toString());
          writeTicks(out, this::vcdChanges, feedback);
          put(out, vcdTime(ticks()));
        });
  }

  private List<String> names() {
    return Stream.concat(
            CONTROLS.stream().map(Text::name),
            IntStream.range(0, modulator.lanes()).mapToObj(lane -> "chip" + lane))
        .toList();
  }

  private void writeTicks(OutputStream out, Format format, Feedback feedback) throws IOException {
    int length = modulator.windowLength();
    char[] levels = new char[CONTROLS.size() + modulator.lanes()];
    char[] before = new char[levels.length];
    long index = 0;
    try (Feedback.Task task = feedback.task("Writing the pattern", windows)) {
      for (long window = 0; window < windows; window++) {
        byte[][] chips = modulator.chips(window);
        for (int chip = 0; chip < length; chip++) {
          for (int lane = 0; lane < chips.length; lane++) {
            levels[CONTROLS.size() + lane] = chips[lane][chip] > 0 ? '1' : '0';
          }
          for (int tick = 0; tick < ChipTiming.TICKS; tick++) {
            for (int line = 0; line < CONTROLS.size(); line++) {
              levels[line] = CONTROLS.get(line).isHigh(tick, chip, length) ? '1' : '0';
            }
            put(out, format.tick(index++, levels, before));
            System.arraycopy(levels, 0, before, 0, levels.length);
          }
        }
        task.advance(1);
      }
    }
  }

  private String csvRow(long index, char[] levels) {
    StringBuilder row = new StringBuilder(NumberOutput.toString(index / tickRateHz(), true));
    for (char level : levels) {
      row.append(',').append(level);
    }
    return row.append('\n').toString();
  }

  private String vcdChanges(long index, char[] levels, char[] before) {
    if (Arrays.equals(levels, before)) {
      return "";
    }
    StringBuilder changes = new StringBuilder(vcdTime(index));
    for (int line = 0; line < levels.length; line++) {
      if (levels[line] != before[line]) {
        changes.append(levels[line]).append(identifier(line)).append('\n');
      }
    }
    return changes.toString();
  }

  private String vcdTime(long index) {
    double unitsPerSecond = chipRateHz <= NANOSECOND_RATE_HZ ? 1e9 : 1e12;
    return "#" + Math.round(index * unitsPerSecond / tickRateHz()) + "\n";
  }

  private static String identifier(int line) {
    return "w" + Integer.toString(line, Character.MAX_RADIX);
  }

  private static void put(OutputStream out, String text) throws IOException {
    out.write(text.getBytes(US_ASCII));
  }
}
