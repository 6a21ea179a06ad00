package rakeness.cli.board;

import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rakeness.board.gateware.Gateware;
import rakeness.cli.options.BaudOption;

/** What a bitstream is built for. */
final class TargetOptions {
  @Option(
      names = "--board",
      paramLabel = "BOARD",
      description =
          "icebreaker (the default), upduino3, or your own TOP.pcf with TOP.sv beside it.")
  String board = Gateware.DEFAULT_BOARD;

  @Mixin BaudOption baud;
}
