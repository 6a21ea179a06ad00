package rakeness.basis;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.support.InputException;
import rakeness.support.Text;

/** Waveforms of unit norm, of which a few add up to a window: a basis, or a redundant set. */
public final class Dictionary {
  /** The sparse decoders keep the products of all pairs of atoms, which is 128 MiB at this size. */
  public static final int MAX_ATOMS = 4096;

  private final Matrix atoms;
  private final Matrix columns;

  /** Takes one atom of unit norm per row. */
  Dictionary(Matrix atoms) {
    this.atoms = atoms;
    this.columns = atoms.transposed();
  }

  /**
   * A user's dictionary, with its atoms scaled to unit norm.
   *
   * @param matrix one atom per column; or one per row, if only that fits the window
   * @param source the file that it came from, for messages
   */
  public static Dictionary of(Matrix matrix, int windowLength, String source) {
    boolean inColumns = matrix.rows() == windowLength;
    if ((!inColumns && matrix.columns() != windowLength) || matrix.rows() * matrix.columns() == 0) {
      throw new InputException(
          Text.format(
              "The dictionary %s is %d by %d; give %d rows, with one atom in each column.",
              source, matrix.rows(), matrix.columns(), windowLength));
    }
    Matrix atoms = inColumns ? matrix.transposed() : matrix.copy();
    if (atoms.rows() > MAX_ATOMS) {
      throw new InputException(
          Text.format(
              "The dictionary %s has %d atoms; keep at most %d.", source, atoms.rows(), MAX_ATOMS));
    }
    for (int index = 0; index < atoms.rows(); index++) {
      double[] atom = atoms.row(index);
      double norm = Math.sqrt(Vectors.dot(atom, atom));
      if (!(norm > 0 && Double.isFinite(norm))) {
        throw new InputException(
            Text.format(
                "Atom %d (counted from 0) of the dictionary %s %s; remove or repair it.",
                index, source, norm == 0 ? "is all zeros" : "has a value that is not finite"));
      }
      Vectors.scale(atom, 1 / norm);
    }
    return new Dictionary(atoms);
  }

  /** One atom per row. */
  public Matrix atoms() {
    return atoms;
  }

  public int size() {
    return atoms.rows();
  }

  public int windowLength() {
    return atoms.columns();
  }

  /** The paper's matrix P: what each of these rows measures of each atom, one atom per column. */
  public Matrix measuredBy(Matrix rows) {
    return rows.rows() == 0 ? Matrix.zeros(0, size()) : rows.times(columns);
  }

  /** The atom that carries a window's offset, if one is constant. */
  public OptionalInt constantAtom() {
    return IntStream.range(0, size()).filter(index -> isConstant(atoms.row(index))).findFirst();
  }

  private static boolean isConstant(double[] atom) {
    return Arrays.stream(atom).allMatch(value -> Math.abs(value - atom[0]) < 1e-7);
  }
}
