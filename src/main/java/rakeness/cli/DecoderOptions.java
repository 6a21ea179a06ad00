package rakeness.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import rakeness.design.DecoderChoice;

/** The flags of every command that decodes. */
final class DecoderOptions {
  @Option(
      names = "--decoder",
      paramLabel = "NAME",
      description = "auto (the default and the best), mixture (the fastest), linear, l1 or omp.")
  DecoderChoice.Kind kind = DecoderChoice.Kind.AUTO;

  @Option(
      names = "--basis",
      paramLabel = "NAME",
      description = "For l1 and omp: identity, dct, haar, db2, db4, db6, sym4, sym6 or sym8.")
  @Nullable String basis;

  DecoderChoice choice() {
    return new DecoderChoice(kind, basis);
  }
}
