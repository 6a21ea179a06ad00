package rakeness.cli.options;

import picocli.CommandLine.Option;
import rakeness.board.link.Baud;

/** The flag of every command that talks to a board or builds for one. */
public final class BaudOption {
  @Option(
      names = "--baud",
      paramLabel = "RATE",
      description = "The serial rate of the board's bitstream (default: ${DEFAULT-VALUE}).")
  int baud = Baud.DEFAULT;

  public int rate() {
    Baud.require(baud);
    return baud;
  }
}
