package rakeness.cli.board;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.cli.options.BaudOption;
import rakeness.support.InputException;
import rakeness.workflow.board.BoardAccess;

/** Which board {@code probe} and {@code selftest} talk to. */
final class BoardChoice {
  @Parameters(
      arity = "0..1",
      paramLabel = "PORT",
      description =
          "A serial port, board-sim or mcu-sim (default: the one that looks like a board's).")
  @Nullable String port;

  @Option(names = "--device", paramLabel = "PORT", description = "The same, as in 'capture'.")
  @Nullable String device;

  @Mixin BaudOption baud;

  BoardAccess access() {
    if (port != null && device != null) {
      throw new InputException("The port is named twice; give it or --device, not both.");
    }
    return BoardAccess.of(port != null ? port : device, baud.rate());
  }
}
