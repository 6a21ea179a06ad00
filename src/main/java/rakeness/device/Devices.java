package rakeness.device;

import java.util.Arrays;
import rakeness.board.Board;
import rakeness.board.link.SerialPorts;
import rakeness.board.sim.SimulatedBoard;
import rakeness.board.sim.SimulatedMcu;
import rakeness.frontend.WindowCodes;
import rakeness.support.Feedback;
import rakeness.support.InputException;

/** Opens a device by the name that {@code --device} takes. */
public final class Devices {
  private Devices() {}

  public static Device open(String name, DeviceSettings options, Feedback feedback) {
    options.own().requireUsedBy(name);
    refuse(
        !options.frontEnd().isIdeal()
            && (options.own().lane() != null || options.own().program() != null),
        "Your own lane or program takes the place of the simulated front end; leave out --frontend.");
    refuse(
        !name.equals(SpiceDevice.NAME)
            && (options.sharing().slurm() != null || options.sharing().folder() != null),
        "--slurm and --shares are for --device ngspice and for sweeps; leave them out.");
    return switch (name) {
      case ModelDevice.NAME -> {
        refuseBoardOptions(name, options);
        refuse(
            options.trace() != null,
            "The model has no waveforms; use --trace with --device verilator.");
        yield new ModelDevice(options.frontEnd());
      }
      case VerilatorDevice.NAME -> {
        refuseBoardOptions(name, options);
        yield VerilatorDevice.open(options, feedback);
      }
      case SpiceDevice.NAME, ProgramDevice.NAME -> {
        refuseBoardOptions(name, options);
        refuse(
            options.trace() != null,
            "--device " + name + " writes no waveforms; leave out --trace.");
        yield name.equals(SpiceDevice.NAME)
            ? new SpiceDevice(options, feedback)
            : new ProgramDevice(options.own(), feedback);
      }
      case SimulatedBoard.NAME -> new BoardSimDevice(options, feedback);
      case SimulatedMcu.NAME -> new McuSimDevice(options, feedback);
      default -> openPort(name, options, feedback);
    };
  }

  private static Device openPort(String name, DeviceSettings options, Feedback feedback) {
    refuse(
        !SerialPorts.isPortName(name),
        "There is no device '"
            + name
            + "'; give model, verilator, ngspice, program, board-sim, mcu-sim or a port from 'rakeness board list'.");
    refuse(
        options.trace() != null || !options.frontEnd().isIdeal(),
        "--trace and --frontend are for simulations; leave them out, or give --device board-sim.");
    return new SerialDevice(
        name, options.board(), Board.open(name, options.board().baud(), feedback));
  }

  private static void refuseBoardOptions(String name, DeviceSettings options) {
    refuse(
        !options.board().equals(BoardSettings.DEFAULT),
        "--device " + name + " has no --baud or --path; give board-sim or a serial port.");
  }

  private static void refuse(boolean wrong, String message) {
    if (wrong) {
      throw new InputException(message);
    }
  }

  /** The codes of a device that cannot tell when a lane saturated. */
  static WindowCodes unflagged(long window, short[] codes) {
    short[] saturatedAt = new short[codes.length];
    Arrays.fill(saturatedAt, WindowCodes.NOT_SATURATED);
    return new WindowCodes(window, codes, saturatedAt);
  }
}
