package rakeness.workflow.board;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import rakeness.board.Capacity;
import rakeness.board.gateware.Gateware;
import rakeness.design.file.DesignFile;
import rakeness.support.AtomicFile;
import rakeness.support.Feedback;
import rakeness.toolchain.Ice40;
import rakeness.workflow.FileGuard;

/**
 * Builds what goes into a board's flash, and saves it.
 *
 * @param design one that must fit the board
 */
public record BuildJob(String board, int baud, @Nullable Path design, Path output) {
  /** What was built, and for which board. */
  public record Built(String board, Ice40.Bitstream bitstream) {}

  public Built run(Feedback feedback) {
    if (design != null) {
      Capacity.UP5K.require(DesignFile.read(design).design().image());
    }

    new FileGuard().reads(design).writes(output);
    Gateware gateware = Gateware.of(board);
    Ice40.Bitstream built = gateware.build(baud, feedback);
    AtomicFile.write(output, out -> Files.copy(built.file(), out));
    return new Built(gateware.top(), built);
  }
}
