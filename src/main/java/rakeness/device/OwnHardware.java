package rakeness.device;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rakeness.support.InputException;
import rakeness.support.Text;
import rakeness.toolchain.LaneFiles;
import rakeness.toolchain.Sources;

/**
 * What a user brings in place of the built-in lanes and HDL. Each part has the meaning of its flag.
 *
 * @param lane a Verilog module or a SPICE subcircuit
 * @param hdl an edited copy of hdl/
 * @param timeoutSeconds how long a program or ngspice may take over a window
 */
public record OwnHardware(
    @Nullable Path lane,
    @Nullable Path program,
    List<String> programArguments,
    @Nullable Path hdl,
    Voltages voltages,
    @Nullable Double timeoutSeconds) {
  public static final OwnHardware NONE = of(null, null, List.of());

  /** The levels at a SPICE lane's ports. Its input and output span {@code zero ± fullScale}. */
  public record Voltages(double logicHigh, double fullScale, double zero) {
    public static final Voltages DEFAULT = new Voltages(1, 1, 0);

    public Voltages {
      InputException.requireRange("--logic-high", logicHigh, 1e-3, 1e3);
      InputException.requireRange("--full-scale", fullScale, 1e-3, 1e3);
      InputException.requireRange("--zero", zero, -1e3, 1e3);
    }
  }

  public OwnHardware {
    if (timeoutSeconds != null) {
      InputException.requireRange("--timeout", timeoutSeconds, 0.01, 1e7);
    }
  }

  public static OwnHardware of(
      @Nullable Path lane, @Nullable Path program, List<String> programArguments) {
    return new OwnHardware(lane, program, programArguments, null, Voltages.DEFAULT, null);
  }

  /** The device that these call for, or null if they leave it open. */
  public @Nullable String impliedDevice() {
    if (program != null) {
      return ProgramDevice.NAME;
    }
    if (lane != null && !isVerilog(lane)) {
      return SpiceDevice.NAME;
    }
    return lane != null || hdl != null ? VerilatorDevice.NAME : null;
  }

  private static boolean isVerilog(Path file) {
    return file.toString().matches("(?is).*\\.s?v");
  }

  /** All the files that a run reads, as far as can be told. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>();
    if (lane != null) {
      files.addAll(laneSources(lane).userFiles());
    }
    if (program != null) {
      files.add(program);
    }
    if (hdl != null && Files.isDirectory(hdl)) {
      files.addAll(Sources.filesIn(hdl));
    }
    return files;
  }

  private static Sources laneSources(Path file) {
    return isVerilog(file) ? LaneFiles.verilog(file) : LaneFiles.spice(file);
  }

  /** Lines that tell this hardware from any other, for a capture or a calibration to note. */
  public List<String> provenance() {
    List<String> lines = new ArrayList<>();
    if (lane != null) {
      lines.add("lane = " + laneSources(lane).digest());
    }
    if (!voltages.equals(Voltages.DEFAULT)) {
      lines.add("logic_high = " + Text.quantity(voltages.logicHigh, "V"));
      lines.add("full_scale = " + Text.quantity(voltages.fullScale, "V"));
      lines.add("zero = " + Text.quantity(voltages.zero, "V"));
    }
    if (program != null) {
      lines.add(
          ("program = " + program.getFileName() + " " + String.join(" ", programArguments))
              .strip());
    }
    return lines;
  }

  /** A hash of the edited HDL, or nothing. */
  public String hdlDigest() {
    return hdl == null ? "" : Cosimulators.sources(hdl).digest();
  }

  /** Refuses the parts that this device would ignore. */
  public void requireUsedBy(String device) {
    boolean spice = device.equals(SpiceDevice.NAME);
    boolean verilator = device.equals(VerilatorDevice.NAME);
    boolean scripted = device.equals(ProgramDevice.NAME);
    require(lane == null || spice || verilator, "--lane is for --device verilator or ngspice");
    require(lane == null || !spice || !isVerilog(lane), "A Verilog lane is for --device verilator");
    require(
        lane == null || !verilator || isVerilog(lane),
        "A lane that does not end in .sv or .v is for --device ngspice");
    require(
        scripted || (program == null && programArguments.isEmpty()),
        "--program is for --device program");
    require(hdl == null || verilator, "--hdl is for --device verilator");
    require(
        spice || voltages.equals(Voltages.DEFAULT),
        "--logic-high, --full-scale and --zero are for --device ngspice");
    require(
        timeoutSeconds == null || spice || scripted,
        "--timeout is for --device program or ngspice");
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new InputException(rule + "; give that device, or leave the flag out.");
    }
  }

  Duration timeoutOr(Duration usual) {
    return timeoutSeconds == null ? usual : Duration.ofMillis(Math.round(1e3 * timeoutSeconds));
  }
}
