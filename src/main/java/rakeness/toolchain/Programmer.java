package rakeness.toolchain;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import rakeness.support.DeviceException;
import rakeness.support.Text;

/** The programs that write a board's flash. */
public enum Programmer {
  ICEPROG(Tool.ICEPROG),
  OPENFPGALOADER(Tool.OPENFPGALOADER),
  ST_FLASH(Tool.ST_FLASH);

  /** openFPGALoader can say any of these and still exit with status 0. */
  private static final Pattern FAILURE =
      Pattern.compile("Verification failed.*|Failed to read flash.*|.*\\b(Fail|FAIL)\\b");

  private final Tool tool;

  Programmer(Tool tool) {
    this.tool = tool;
  }

  /** The first of these that is installed, or else the first. */
  public static Programmer installed(List<Programmer> choices) {
    return choices.stream()
        .filter(each -> each.tool.locate().isPresent())
        .findFirst()
        .orElse(choices.get(0));
  }

  public Tool tool() {
    return tool;
  }

  /** The name that {@code --programmer} takes. */
  @Override
  public String toString() {
    return tool.program();
  }

  /** Writes and verifies the flash of the board that is plugged in. */
  public void flash(List<String> arguments) {
    tool.require();
    String said;
    try {
      said = tool.run(Path.of("."), arguments);
    } catch (DeviceException e) {
      // The tool is sound; what it lacks is nearly always the board.
      String cause = String.valueOf(e.getMessage()).replaceFirst("; 'rakeness doctor'.*", "");
      throw new DeviceException(
          cause
              + "; check that the board is plugged in and that you may use its USB device, as the"
              + " udev rules in hdl/boards/70-rakeness.rules allow.",
          e);
    }
    Optional<MatchResult> failure = FAILURE.matcher(said).results().reduce((first, last) -> last);
    if (this == OPENFPGALOADER && failure.isPresent()) {
      throw new DeviceException(
          Text.format(
              "%s did not write the flash rightly (%s); try again, with another cable or USB port.",
              this, failure.get().group().strip()),
          new IOException(said));
    }
  }
}
