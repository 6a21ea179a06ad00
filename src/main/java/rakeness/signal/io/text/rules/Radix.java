package rakeness.signal.io.text.rules;

/** The base in which whole numbers are written. */
public enum Radix {
  BIN(2),
  OCT(8),
  DEC(10),
  HEX(16);

  final int base;

  Radix(int base) {
    this.base = base;
  }
}
