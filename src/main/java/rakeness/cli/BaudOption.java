package rakeness.cli;

import picocli.CommandLine.Option;
import rakeness.board.Baud;

/** The flag of every command that talks to a board or builds for one. */
final class BaudOption {
  @Option(
      names = "--baud",
      paramLabel = "RATE",
      description = "The serial rate of the board's bitstream (default: ${DEFAULT-VALUE}).")
  int baud = Baud.DEFAULT;

  int rate() {
    Baud.require(baud);
    return baud;
  }
}
