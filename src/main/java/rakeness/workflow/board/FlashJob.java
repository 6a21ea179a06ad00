package rakeness.workflow.board;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import rakeness.board.gateware.Gateware;
import rakeness.support.Feedback;
import rakeness.toolchain.Programmer;

/**
 * Writes the flash of the board that is plugged in.
 *
 * @param file null to build one for the board and the baud rate
 * @param programmer null for the first that is installed
 */
public record FlashJob(
    String board, int baud, @Nullable Path file, @Nullable Programmer programmer) {
  /** What was written, and by which program. */
  public record Flashed(Path file, String programmer) {}

  public Flashed run(Feedback feedback) {
    Programmer chosen = Objects.requireNonNullElseGet(programmer, Programmer::installed);
    chosen.tool().require();
    Gateware gateware = Gateware.of(board);
    Path written = file != null ? file : gateware.build(baud, feedback).file();
    try (Feedback.Task task = feedback.task("Flashing", -1)) {
      task.status(chosen.tool().program());
      chosen.flash(written, gateware.top());
    }
    return new Flashed(written, chosen.tool().program());
  }
}
