package rakeness.signal.io.mat;

import rakeness.signal.io.core.StoredArray;

/** A variable of a MATLAB file, or a field of a structure, named as in {@code data.ecg}. */
sealed interface Variable {
  String name();

  /** An array of real numbers. */
  record Numeric(String name, StoredArray array) implements Variable {}

  /** A short string. */
  record Words(String name, String text) implements Variable {}

  /** Something that is not read, such as "complex numbers". */
  record Other(String name, String what) implements Variable {}
}
