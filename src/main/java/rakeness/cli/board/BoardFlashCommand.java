package rakeness.cli.board;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.support.Feedback;
import rakeness.toolchain.Programmer;
import rakeness.workflow.board.FlashJob;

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
    FlashJob.Flashed flashed =
        new FlashJob(target.board, target.baud.rate(), bitstream, programmer).run(feedback);
    return new Result()
        .field("bitstream", flashed.file().toString())
        .field("programmer", flashed.programmer())
        .line("Flashed with %s; 'rakeness board selftest' tests it.", flashed.programmer());
  }
}
