package rakeness.design;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import rakeness.support.Text;

/** The ways to make rows. */
public enum GeneratorKind {
  /** Independent chips, the baseline. */
  IID,
  /** Linear probability feedback with the optimal spectrum. */
  LPF,
  /** Vectors drawn from symbol and probability tables, tile by tile. */
  TABLE,
  /** Stored rows: the signs of Gaussian vectors with the optimal correlation. */
  CLIPPED,
  /** Stored rows: clipped ones, optimised for the mixture decoder's error. */
  OPTIMIZED,
  /** The user's own matrix. */
  OWN;

  /** What users give to have the generator chosen by trial. */
  public static final String AUTO = "auto";

  /** The generator of this name, or null for {@link #AUTO}. */
  public static @Nullable GeneratorKind named(String name) {
    return name.equalsIgnoreCase(AUTO)
        ? null
        : Text.constant(
            "generator",
            name,
            Arrays.stream(values()).filter(kind -> kind != OWN).toArray(GeneratorKind[]::new));
  }

  /** Whether the rows are kept whole in the ROM, and so are the same in every window. */
  public boolean isStored() {
    return this == CLIPPED || this == OPTIMIZED;
  }

  /** Whether r decides the rows. For optimised ones it sets only the starting point. */
  public boolean usesBound() {
    return this != IID && this != OPTIMIZED && this != OWN;
  }
}
