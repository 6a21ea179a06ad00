package rakeness.device;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rakeness.chips.RomImage;
import rakeness.frontend.ChipTiming;
import rakeness.support.Text;
import rakeness.toolchain.LaneFiles;

/**
 * The netlist that drives a user's lane through one window, and the reading of what ngspice prints.
 *
 * @param period a chip's, in seconds
 * @param fromRest starts with all capacitors empty, for a lane that has no operating point
 */
record SpiceBench(SpiceLane lane, OwnHardware.Voltages volts, double period, boolean fromRest) {
  /** Tolerances for picofarads at a few hundred hertz, where ngspice's own lose whole codes. */
  private static final String OPTIONS =
      ".options method=gear reltol=1e-5 chgtol=1e-15 abstol=1e-15 gmin=1e-15 pivtol=1e-30 noacct noinit";

  /** A clock edge's length and the longest time step, as shares of a chip. */
  private static final double EDGE = 1e-3;

  private static final double STEP = 1.0 / 32;

  private static final Pattern READING =
      Pattern.compile("(?m)^time\\[last\\] = (\\S+)\\s+^v\\(out\\)\\[last\\] = (\\S+)");
  private static final Pattern DIVERGENCE =
      Pattern.compile(
          "(?i)timestep too small|iteration limit|no convergence|operating point could not|doAnalyses");

  /** Takes a row of +1, -1 and 0. Where it is 0, the lane's input rests at zero. */
  String netlist(int index, int gainShift, byte[] chips, short[] samples) {
    double step = volts.fullScale() / (1 << (RomImage.SAMPLE_BITS - 1));
    double high = volts.logicHigh();
    double resetEnd = ChipTiming.RESET.length() * period;
    List<String> lines = new ArrayList<>();
    // The lane's own options come later, and so prevail.
    lines.addAll(
        List.of("rakeness: one window of one lane", OPTIONS, ".include " + LaneFiles.SPICE_LANE));
    lines.add(
        staircase(
            "in",
            chips.length,
            chip -> volts.zero() + (chips[chip] == 0 ? 0 : step * samples[chip])));
    lines.add(staircase("chip", chips.length, chip -> chips[chip] > 0 ? high : 0));
    lines.add(
        Text.format(
            "Vrakeness_reset reset 0 PWL(0 %1$.9g %2$.12g %1$.9g %3$.12g 0)",
            high, resetEnd, resetEnd + EDGE * period));
    lines.add(clock(ChipTiming.SAMPLE));
    lines.add(clock(ChipTiming.TRANSFER));
    lines.add(
        "Xrakeness "
            + String.join(" ", SpiceLane.PORTS)
            + " lane"
            + lane.parameters().stream()
                .map(name -> " " + name + "=" + (name.equals(SpiceLane.INDEX) ? index : gainShift))
                .collect(Collectors.joining()));
    lines.addAll(List.of(".control", "set numdgt=12", "save v(out)"));
    lines.add(
        Text.format(
            "tran %1$.9g %2$.12g 0 %1$.9g%3$s",
            STEP * period, end(chips.length), fromRest ? " uic" : ""));
    lines.addAll(
        List.of(
            "let last=length(time)-1",
            "print time[last] v(out)[last]",
            "quit 0",
            ".endc",
            ".end",
            ""));
    return String.join("\n", lines);
  }

  /** The ADC reads the lane as the strobe rises. */
  private double end(int windowLength) {
    return (windowLength - 1 + ChipTiming.STROBE.start()) * period;
  }

  private String clock(ChipTiming phase) {
    return Text.format(
        "Vrakeness_%1$s %1$s 0 PULSE(0 %2$.9g %3$.12g %4$.12g %4$.12g %5$.12g %6$.15g)",
        Text.name(phase),
        volts.logicHigh(),
        phase.start() * period,
        EDGE * period,
        (phase.length() - EDGE) * period,
        period);
  }

  /** Each level is reached as its chip begins. */
  private String staircase(String node, int chips, IntToDoubleFunction level) {
    StringBuilder source =
        new StringBuilder(
            Text.format("Vrakeness_%1$s %1$s 0 PWL(0 %2$.9g\n", node, level.applyAsDouble(0)));
    for (int chip = 1; chip < chips; chip++) {
      double before = level.applyAsDouble(chip - 1);
      double after = level.applyAsDouble(chip);
      if (before != after) {
        source.append(
            Text.format(
                "+ %.12g %.9g %.12g %.9g\n", (chip - STEP) * period, before, chip * period, after));
      }
    }
    return source.append("+ )").toString();
  }

  /** The lane's last output as a share of full scale, or NaN if the run did not get that far. */
  double output(String printed, int windowLength) {
    Matcher reading = READING.matcher(printed);
    try {
      if (!reading.find()
          || Math.abs(Double.parseDouble(reading.group(1)) - end(windowLength)) > EDGE * period) {
        return Double.NaN;
      }
      return (Double.parseDouble(reading.group(2)) - volts.zero()) / volts.fullScale();
    } catch (NumberFormatException notFinite) {
      return Double.NaN;
    }
  }

  /** Whether ngspice took the netlist, and then found no solution. */
  static boolean diverged(String messages) {
    return DIVERGENCE.matcher(messages).find();
  }

  /** Why a run ended early, in ngspice's words. */
  String reason(String messages) {
    List<String> lines =
        messages.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    int first =
        Stream.of(
                Pattern.compile("doAnalyses"),
                DIVERGENCE,
                Pattern.compile("(?i)error|unknown|undefined"))
            .flatMap(
                sign ->
                    IntStream.range(0, lines.size())
                        .filter(line -> sign.matcher(lines.get(line)).find())
                        .boxed())
            .findFirst()
            .orElse(0);
    int count = diverged(messages) ? 1 : 3;
    String said = String.join(" ", lines.subList(first, Math.min(lines.size(), first + count)));
    return said.isEmpty()
        ? "no message"
        : lane.sources().inUserTerms(said.replaceAll("\\s+", " ").replace("xrakeness.", ""));
  }
}
