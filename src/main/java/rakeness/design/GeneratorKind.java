package rakeness.design;

/** The ways to make rows. */
public enum GeneratorKind {
  /** Independent chips, the baseline. */
  IID,
  /** Linear probability feedback with the optimal spectrum. */
  LPF
}
