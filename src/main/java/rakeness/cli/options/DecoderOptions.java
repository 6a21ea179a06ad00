package rakeness.cli.options;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import rakeness.decode.choice.DecoderChoice;
import rakeness.design.Design;

/** The flags of every command that decodes. */
public final class DecoderOptions {
  @Option(
      names = "--decoder",
      paramLabel = "NAME",
      description =
          "auto (the default and the best), mixture (the fastest), linear, tones (sinusoids at any frequency); or a sparse one: l1,"
              + " wl1 (weighted l1), omp, or bsbl (the best without training).")
  DecoderChoice.@Nullable Kind kind;

  @Option(
      names = "--basis",
      paramLabel = "NAME_OR_FILE",
      description =
          "For the sparse decoders: identity, dct, fourier, haar, db2, db4, db6, sym4, sym6, sym8, gabor, or a .npy or .csv file with one atom per column. Default: sym4; identity for images and bsbl.")
  public @Nullable String basis;

  @Option(
      names = "--non-negative",
      description =
          "For l1 and wl1: no sample or pixel is negative; with a file of atoms, no coefficient.")
  boolean nonNegative;

  /** Without --decoder, that is the one that the design remembers from a sweep, or else auto. */
  public DecoderChoice choice(Design design) {
    return kind == null ? DecoderChoice.preferredBy(design, basis, nonNegative) : choiceOr(kind);
  }

  public DecoderChoice choiceOr(DecoderChoice.Kind usual) {
    return new DecoderChoice(Objects.requireNonNullElse(kind, usual), basis, nonNegative);
  }
}
