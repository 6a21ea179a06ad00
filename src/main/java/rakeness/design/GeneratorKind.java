package rakeness.design;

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
  OPTIMIZED;

  /** Whether the rows are kept whole in the ROM, and so are the same in every window. */
  public boolean isStored() {
    return this == CLIPPED || this == OPTIMIZED;
  }

  /** Whether r decides the rows. For optimised ones it sets only the starting point. */
  public boolean usesBound() {
    return this != IID && this != OPTIMIZED;
  }
}
