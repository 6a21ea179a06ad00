package rakeness.cli.board;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import rakeness.board.SignalPath;
import rakeness.support.InputException;
import rakeness.workflow.board.StandaloneRequest;

/** How a board runs a design from power-up. */
final class StandaloneOptions {
  @Option(
      names = "--standalone",
      description = "Put the design into the flash too, so that the board runs it from power-up.")
  boolean standalone;

  @Option(
      names = "--path",
      paramLabel = "ad1|external",
      description =
          "A standalone board's signal (default: ad1, which on the Nucleo is its own ADC).")
  @Nullable SignalPath path;

  @Option(
      names = "--phase",
      paramLabel = "MICROSECONDS",
      description = "The length of an external front end's clock phases (default: 2).")
  @Nullable Double phaseMicroseconds;

  /** Null without --standalone. */
  @Nullable StandaloneRequest request(@Nullable Double rateHz) {
    if (!standalone && (path != null || phaseMicroseconds != null)) {
      throw new InputException(
          "--path and --phase belong to --standalone here; give it, or leave them out.");
    }
    return standalone
        ? new StandaloneRequest(
            Objects.requireNonNullElse(path, SignalPath.AD1), rateHz, phaseMicroseconds)
        : null;
  }
}
