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
import rakeness.toolchain.Ice40;
import rakeness.workflow.board.BuildJob;

/** Builds a board's bitstream. */
@Command(
    name = "build",
    description = "Build a board's bitstream, which serves every design, with its area and timing.",
    footer = "%nExample:%n  rakeness board build ecg.design --board icebreaker -o rakeness.bin")
final class BoardBuildCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "X.design",
      description = "A design that must fit the board. 'capture' loads it over the serial port.")
  @Nullable Path designPath;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "F.bin",
      description = "The bitstream to write.")
  Path output;

  @Mixin TargetOptions target;

  @Override
  public Result run(Feedback feedback) {

    BuildJob.Built done =
        new BuildJob(target.board, target.baud.rate(), designPath, output).run(feedback);
    Ice40.Bitstream built = done.bitstream();
    return new Result()
        .field("output", output.toString())
        .field("board", done.board())
        .field("baud", target.baud.rate())
        .field("logic_cells", built.logicCells())
        .field("block_rams", built.blockRams())
        .field("sprams", built.sprams())
        .field("max_frequency_mhz", built.maxFrequencyMhz())
        .line("Wrote %s for the %s at %d baud", output, done.board(), target.baud.rate())
        .line(
            "Area: %s logic cells, %s block RAMs, %s SPRAMs",
            share(built.logicCells()), share(built.blockRams()), share(built.sprams()))
        .line("Timing: met at 12 MHz, and up to %.1f MHz", built.maxFrequencyMhz());
  }

  private static String share(Ice40.Usage usage) {
    return usage.used() + " of " + usage.available();
  }
}
