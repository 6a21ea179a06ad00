package rakeness.cli.board;

import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import rakeness.board.link.SerialPorts;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.support.Feedback;

/** Lists the ports that a board could be on. */
@Command(
    name = "list",
    description = "List the USB serial ports, and mark those that look like a board's.",
    footer = "%nExample:%n  rakeness board list")
final class BoardListCommand extends Subcommand {
  @Override
  public Result run(Feedback feedback) {
    List<SerialPorts.Port> ports = SerialPorts.list();
    Result result = new Result().field("ports", ports);
    for (SerialPorts.Port port : ports) {
      result.line(
          "%-14s %-9s %s%s",
          port.name(),
          Objects.requireNonNullElse(port.usbId(), ""),
          Objects.requireNonNullElse(port.product(), ""),
          port.likelyBoard() == null ? "" : " (may be the " + port.likelyBoard() + ")");
    }
    if (ports.isEmpty()) {
      result.line("No USB serial port was found; plug a board in, or use --device board-sim.");
    }
    return result;
  }
}
