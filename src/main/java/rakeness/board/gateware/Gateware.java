package rakeness.board.gateware;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import rakeness.board.link.Baud;
import rakeness.board.link.Protocol;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.toolchain.Ice40;
import rakeness.toolchain.Sources;
import rakeness.toolchain.Tool;

/**
 * All that goes into one board's FPGA: the SoC with its firmware, a top and its pins.
 *
 * @param top the top module, which is also the board's name
 */
public record Gateware(String top, Sources sources, byte[] pins) {
  public static final String DEFAULT_BOARD = "icebreaker";

  private static final String CPU = "board/picorv32.v";
  private static final String FIRMWARE = "board/firmware.mem";
  private static final String MODULE_NAME = "[A-Za-z_]\\w*";

  /** Whether this build of the jar has the soft CPU and the firmware. */
  public static boolean packaged() {
    return Sources.packaged(CPU) && Sources.packaged(FIRMWARE);
  }

  /** A board in hdl/boards by its name, or the path of a NAME.pcf with NAME.sv beside it. */
  public static Gateware of(String board) {
    if (board.endsWith(".pcf")) {
      Path pins = Path.of(board);
      String top = pins.getFileName().toString().replaceFirst("\\.pcf$", "");
      if (!top.matches(MODULE_NAME)) {
        throw new InputException(pins + " must be named after its top module; rename it.");
      }
      return of(top, read(pins.resolveSibling(top + ".sv")), read(pins));
    }
    String top = board.toLowerCase(Locale.ROOT).replaceFirst("^upduino$", "upduino3");
    String stem = "hdl/boards/" + top;
    if (!top.matches(MODULE_NAME) || !Sources.packaged(stem + ".pcf")) {
      throw new InputException(
          "There is no board '" + board + "'; give icebreaker, upduino3 or your own .pcf file.");
    }
    return of(top, Sources.resource(stem + ".sv"), Sources.resource(stem + ".pcf"));
  }

  private static Gateware of(String top, byte[] verilog, byte[] pins) {
    Sources sources =
        Sources.NONE
            .withList("hdl/rtl/soc/soc.f")
            .with(CPU)
            .with("firmware.mem", Sources.resource(FIRMWARE))
            .with("hdl/boards/" + top + ".sv", verilog);
    return new Gateware(top, sources, pins);
  }

  private static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw InputException.cannotRead(file, e);
    }
  }

  /** Synthesizes, places and routes, unless the cache has the result. */
  public Ice40.Bitstream build(int baud, Feedback feedback) {
    Ice40.TOOLS.forEach(Tool::require);
    return new Ice40(feedback).route(top, synthesize(baud, feedback), pins, Protocol.CLOCK_HZ);
  }

  public Ice40.Netlist synthesize(int baud, Feedback feedback) {
    return new Ice40(feedback)
        .synthesize(top, sources, Map.of("CyclesPerBit", Baud.cyclesPerBit(baud)));
  }
}
