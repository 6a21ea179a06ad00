package rakeness.cli.board;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.board.gateware.Gateware;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.support.Feedback;
import rakeness.toolchain.Programmer;

/** Writes a bitstream to a board. */
@Command(
    name = "flash",
    description = "Write a bitstream to the flash of the board that is plugged in.",
    footer = "%nExample:%n  rakeness board flash --board icebreaker")
final class BoardFlashCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "F.bin",
      description = "The bitstream (default: build one for --board and --baud).")
  @Nullable Path bitstream;

  @Option(
      names = "--programmer",
      paramLabel = "iceprog|openFPGALoader",
      description = "The program that writes it (default: the first that is installed).")
  @Nullable Programmer programmer;

  @Mixin TargetOptions target;

  @Override
  public Result run(Feedback feedback) {
    Programmer chosen = Objects.requireNonNullElseGet(programmer, Programmer::installed);
    chosen.tool().require();
    Gateware gateware = Gateware.of(target.board);
    Path file = bitstream != null ? bitstream : gateware.build(target.baud.rate(), feedback).file();
    try (Feedback.Task task = feedback.task("Flashing", -1)) {
      task.status(chosen.tool().program());
      chosen.flash(file, gateware.top());
    }
    return new Result()
        .field("bitstream", file.toString())
        .field("programmer", chosen.tool().program())
        .line("Flashed with %s; 'rakeness board selftest' tests it.", chosen.tool().program());
  }
}
