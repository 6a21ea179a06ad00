package rakeness.cli.board;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rakeness.board.gateware.Target;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.options.BaudOption;
import rakeness.cli.options.InputOptions;
import rakeness.signal.io.ReadOptions;
import rakeness.support.Feedback;
import rakeness.workflow.board.SimulateJob;

/** Serves a simulated board until it is stopped. */
@Command(
    name = "simulate",
    description = "Run the board's RTL and firmware behind a pseudo-terminal, until Ctrl-C.",
    footer =
        "%nExample:%n  rakeness board simulate --link /tmp/board &%n  rakeness board probe /tmp/board")
final class BoardSimulateCommand extends Subcommand {

  @Option(
      names = "--link",
      paramLabel = "PATH",
      description = "Make this a symbolic link to the port, once the board is up.")
  @Nullable Path link;

  @Option(
      names = "--design",
      paramLabel = "X.design",
      description = "Put a front end for this design on the board's pins.")
  @Nullable Path designPath;

  @Option(
      names = "--input",
      paramLabel = "FILE",
      description = "The signal at the pins, repeated, on the design's scale (default: a sine).")
  @Nullable Path input;

  @Option(
      names = "--board",
      paramLabel = "BOARD",
      description = "icebreaker (the default), in Verilator, or nucleo-f411re, in QEMU.")
  String board = Target.DEFAULT;

  @Mixin BaudOption baud;
  @Mixin StandaloneOptions standalone;
  @Mixin InputOptions inputOptions;

  @Override
  public Result run(Feedback feedback) {
    ReadOptions reading = inputOptions.toReadOptions();
    String port =
        new SimulateJob(
                board,
                baud.rate(),
                standalone.request(reading.rateHz()),
                link,
                designPath,
                input,
                reading)
            .run(feedback);
    return new Result().field("device", port).line("Stopped the board on %s.", port);
  }
}
