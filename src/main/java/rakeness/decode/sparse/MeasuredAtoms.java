package rakeness.decode.sparse;

import java.util.concurrent.atomic.AtomicReferenceArray;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;

/**
 * A dictionary as one window's rows see it: one column per atom. Rows of the Gram matrix are worked
 * out when first needed, so a window with rows of its own pays only for the atoms that it tries.
 */
final class MeasuredAtoms {
  private final Matrix matrix;
  private final Matrix columns;
  private final double[] energies;
  private final double invisible;
  private final AtomicReferenceArray<double[]> gram;

  MeasuredAtoms(Matrix matrix) {
    this.matrix = matrix;
    this.columns = matrix.transposed();
    this.gram = new AtomicReferenceArray<>(matrix.columns());
    this.energies = new double[matrix.columns()];
    for (int atom = 0; atom < energies.length; atom++) {
      energies[atom] = Vectors.dot(columns.row(atom), columns.row(atom));
    }
    this.invisible = 1e-16 * Vectors.sum(energies);
  }

  Matrix matrix() {
    return matrix;
  }

  /** The matrix times its transpose. */
  Matrix rowProducts() {
    return matrix.times(columns);
  }

  int measurements() {
    return matrix.rows();
  }

  int count() {
    return energies.length;
  }

  /** Each column's squared norm. */
  double[] energies() {
    return energies;
  }

  /** False for an atom whose column is zero but for rounding. */
  boolean sees(int atom) {
    return energies[atom] > invisible;
  }

  double[] column(int atom) {
    return columns.row(atom);
  }

  /** The inner products of a vector of measurements with every column. */
  double[] correlate(double[] values) {
    return matrix.transposedTimes(values);
  }

  /** The inner products of one column with every column. */
  double[] gramRow(int atom) {
    double[] row = gram.get(atom);
    if (row == null) {
      row = correlate(column(atom));
      gram.set(atom, row);
    }
    return row;
  }
}
