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
    description = "Write the flash of the board that is plugged in.",
    footer =
        "%nExamples:%n  rakeness board flash --board icebreaker%n  rakeness board flash ecg.design --standalone")
final class BoardFlashCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "F.bin|X.design",
      description =
          "What to write (default: build it for --board and --baud), or the design for --standalone.")
  @Nullable Path bitstream;

  @Option(
      names = "--programmer",
      paramLabel = "iceprog|openFPGALoader|st-flash",
      description = "The program that writes it (default: the first that is installed).")
  @Nullable Programmer programmer;

  @Mixin TargetOptions target;

  @Override
  public Result run(Feedback feedback) {
    FlashJob.Flashed flashed =
        new FlashJob(target.board, target.baud.rate(), bitstream, target.standalone(), programmer)
            .run(feedback);
    return new Result()
        .field("bitstream", flashed.file().toString())
        .field("programmer", flashed.programmer())
        .field("standalone", target.standalone.standalone)
        .field("replug", flashed.needsReplugging())
        .line(
            "Flashed with %s; %s'rakeness board selftest' tests it.",
            flashed.programmer(),
            flashed.needsReplugging()
                ? "unplug the board and plug it in again to get its serial port back, and then "
                : "");
  }
}
