package rakeness.toolchain;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import rakeness.support.DeviceException;
import rakeness.support.InputException;

/** The programs that write a bitstream to a board's flash. */
public enum Programmer {
  ICEPROG(Tool.ICEPROG),
  OPENFPGALOADER(Tool.OPENFPGALOADER);

  private static final String SYNC_WORD = "7e aa 99 7e";

  /** A comment from the tool that packed it may come before the sync word. */
  private static final int HEAD_BYTES = 512;

  private final Tool tool;

  Programmer(Tool tool) {
    this.tool = tool;
  }

  /** The first that is installed, or else the first. */
  public static Programmer installed() {
    return Tool.ICEPROG.locate().isEmpty() && Tool.OPENFPGALOADER.locate().isPresent()
        ? OPENFPGALOADER
        : ICEPROG;
  }

  public Tool tool() {
    return tool;
  }

  /** Writes and verifies the flash of the board that is plugged in. */
  public void flash(Path bitstream, String board) {
    requireBitstream(bitstream);
    tool.require();
    String file = bitstream.toAbsolutePath().toString();
    String cable = board.equals("upduino3") ? "ft232" : "ft2232";
    try {
      tool.run(
          Path.of("."),
          this == ICEPROG
              ? List.of(file)
              : List.of("-b", "ice40_generic", "-c", cable, "--verify", file));
    } catch (DeviceException e) {
      // The tool is sound; what it lacks is nearly always the board.
      String cause = String.valueOf(e.getMessage()).replaceFirst("; 'rakeness doctor'.*", "");
      throw new DeviceException(
          cause + "; check that the board is plugged in and that you may use its USB device.", e);
    }
  }

  private static void requireBitstream(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      if (!HexFormat.ofDelimiter(" ").formatHex(in.readNBytes(HEAD_BYTES)).contains(SYNC_WORD)) {
        throw new InputException(
            file + " is not an iCE40 bitstream; make one with 'rakeness board build'.");
      }
    } catch (IOException e) {
      throw InputException.cannotRead(file, e);
    }
  }
}
