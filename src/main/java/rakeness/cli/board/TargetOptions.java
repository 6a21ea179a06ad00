package rakeness.cli.board;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rakeness.board.gateware.Target;
import rakeness.cli.options.BaudOption;
import rakeness.support.InputException;
import rakeness.workflow.board.StandaloneRequest;

/** What a board's program is built for. */
final class TargetOptions {
  @Option(
      names = "--board",
      paramLabel = "BOARD",
      description =
          "icebreaker (the default), upduino3, ulx3s, tangnano20k, nucleo-f411re, or your own TOP.pcf, TOP.lpf or TOP.cst with TOP.sv beside it.")
  String board = Target.DEFAULT;

  @Mixin BaudOption baud;
  @Mixin StandaloneOptions standalone;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "A standalone board's sample rate, where the design has none.")
  @Nullable Double rateHz;

  @Nullable StandaloneRequest standalone() {
    StandaloneRequest request = standalone.request(rateHz);
    if (request == null && rateHz != null) {
      throw new InputException("--rate belongs to --standalone here; give both, or neither.");
    }
    return request;
  }
}
