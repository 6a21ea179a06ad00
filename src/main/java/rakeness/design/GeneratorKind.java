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
  CLIPPED;

  /** Whether r changes the rows. */
  public boolean usesBound() {
    return this != IID;
  }
}
