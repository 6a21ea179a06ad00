package rakeness.bench;

import java.util.function.IntToDoubleFunction;
import rakeness.chips.RomImage;
import rakeness.frontend.ChipTiming;
import rakeness.frontend.Circuit;
import rakeness.frontend.FrontEnd;
import rakeness.support.Text;

/**
 * One lane over one window as an ngspice circuit: a parasitic-insensitive integrator of switches,
 * capacitors and a finite-gain amplifier. It has no noise, rails or ADC.
 */
public final class Netlist {
  /** The clock of a front end and design that have none. */
  private static final double DEFAULT_RATE_HZ = 1e3;

  /** Stands for an amplifier of infinite gain. */
  private static final double HIGHEST_GAIN = 1e8;

  /** A clock edge's length, and a closed switch's time constant, as shares of a chip. */
  private static final double EDGE = 1e-3;

  private final Circuit.Lane lane;
  private final byte[] chips;
  private final double fullScale;
  private final double period;
  private final double nominalFarads;
  private final double feedbackFarads;
  private final String title;
  private final StringBuilder text = new StringBuilder();

  private Netlist(FrontEnd frontEnd, RomImage image, int index, long window) {
    lane = Circuit.of(frontEnd, image).lanes().get(index);
    chips = image.modulator().chips(window, index);
    fullScale = frontEnd.fullScaleVolts();
    Double rateHz = frontEnd.chipRateHz();
    period = 1 / (rateHz == null ? DEFAULT_RATE_HZ : rateHz);
    nominalFarads = frontEnd.samplingFarads();
    feedbackFarads = nominalFarads * (1 << image.gainShift());
    title = Text.format("rakeness: lane %d in window %d", index, window);
  }

  /** The netlist. {@code ngspice -b} prints the output after chip j as {@code afterj}. */
  public static String of(
      FrontEnd frontEnd, RomImage image, int lane, long window, short[] samples) {
    Netlist netlist = new Netlist(frontEnd, image, lane, window);
    netlist.line(netlist.title);
    netlist.integrator();
    netlist.clocks();
    netlist.signals(image.requireWindow(samples));
    netlist.analysis();
    return netlist.text.append(".end\n").toString();
  }

  private void integrator() {
    double onOhms = EDGE * period / nominalFarads;
    line("* Sampling: the chip picks the input, its inverse, or ground.");
    line("Bmix mixed 0 V=V(in)*V(chip)");
    line("Ssample mixed bottom sample 0 switch");
    line("Stop top 0 sample 0 switch");
    line("Cs bottom top", nominalFarads * Math.max(lane.capacitance(), 1e-9));
    line("* Strays keep the plates defined while all switches are open.");
    line("Cbottom bottom 0", 1e-2 * nominalFarads);
    line("Ctop top 0", 1e-4 * nominalFarads);
    line("* Transfer. The first switch's resistance sets the settling error.");
    line("Sbottom bottom 0 transfer 0 settling");
    line("Stransfer top sum transfer 0 switch");
    line("Cf out sum", feedbackFarads);
    line("Sreset out sum reset 0 reset");
    if (lane.retention() < 1) {
      line("Rleak out sum", -period / (Math.log(lane.retention()) * feedbackFarads));
    }
    line("Voffset plus 0", fullScale * lane.offset());
    line("Eamp out 0 plus sum", Math.min(HIGHEST_GAIN, 1 / lane.inverseGain()));
    double transferSeconds = ChipTiming.TRANSFER.length() * period;
    line(
        "Ginject sum 0 transfer 0",
        lane.injection() * fullScale * feedbackFarads / transferSeconds);
    // The bottom plate's stray discharges through the same switch.
    double settlingFarads = nominalFarads * (lane.capacitance() + 1e-2);
    double settlingOhms = -transferSeconds / (Math.log(lane.settlingError()) * settlingFarads);
    model("switch", onOhms);
    model("settling", Math.max(onOhms, settlingOhms - onOhms));
    model("reset", EDGE * period / feedbackFarads);
  }

  private void model(String name, double onOhms) {
    line(
        Text.format(
            ".model %s SW(vt=0.5 vh=0 ron=%.9g roff=%.3g)",
            name, onOhms, 1e9 * period / nominalFarads));
  }

  private void clocks() {
    line("* Clocks that do not overlap.");
    clock(ChipTiming.RESET, 2 * chips.length);
    clock(ChipTiming.SAMPLE, 1);
    clock(ChipTiming.TRANSFER, 1);
  }

  private void clock(ChipTiming phase, int everyChips) {
    line(
        Text.format(
            "V%1$s %1$s 0 PULSE(0 1 %2$.9g %3$.9g %3$.9g %4$.9g %5$.12g)",
            Text.name(phase),
            phase.start() * period,
            EDGE * period,
            (phase.length() - EDGE) * period,
            everyChips * period));
  }

  private void signals(short[] samples) {
    double step = fullScale / (1 << (RomImage.SAMPLE_BITS - 1));
    staircase("in", chip -> step * samples[chip]);
    staircase("chip", chip -> chips[chip]);
  }

  private void staircase(String node, IntToDoubleFunction level) {
    line("V" + node + " " + node + " 0 PWL(");
    for (int chip = 0; chip < chips.length; chip++) {
      line(
          Text.format(
              "+ %1$.9g %3$.9g %2$.9g %3$.9g",
              chip * period, (chip + 0.9) * period, level.applyAsDouble(chip)));
    }
    line("+ )");
  }

  private void analysis() {
    line(
        Text.format(
            ".options method=gear reltol=1e-5 chgtol=%.3g abstol=%.3g pivtol=1e-30 gmin=1e-30 noacct",
            1e-6 * nominalFarads * fullScale, 1e-6 * nominalFarads * fullScale / period));
    line(Text.format(".tran %1$.9g %2$.9g 0 %1$.9g uic", period / 100, chips.length * period));
    for (int chip = 0; chip < chips.length; chip++) {
      double seconds = (chip + ChipTiming.STROBE.start()) * period;
      line(Text.format(".measure tran after%d FIND V(out) AT=%.9g", chip, seconds));
    }
  }

  private void line(String element, double value) {
    line(Text.format("%s %.9g", element, value));
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}
