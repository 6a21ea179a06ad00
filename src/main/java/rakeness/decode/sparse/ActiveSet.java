package rakeness.decode.sparse;

import java.util.Arrays;
import rakeness.numeric.Vectors;

/**
 * The least-squares fit of one window by a set of atoms that grows and shrinks. One thread reuses
 * it from window to window.
 *
 * <p>It keeps an orthonormal basis of the members' span. Each basis vector is a row of two parts:
 * its inner products with all atoms, then its expansion in the members, one slot each. Both parts
 * obey the same recurrences, so every update is a pass over long rows, which the JIT vectorises,
 * and no triangular system is ever solved.
 */
final class ActiveSet {
  /** An atom with less than this share of its energy outside the span adds only rounding error. */
  private static final double DEPENDENT = 1e-11;

  private final MeasuredAtoms atoms;
  private final double[][] basis;
  private final double[] weights;
  private final double[] fit;

  /** The members in order of arrival, followed in {@link #slots} by the free slots. */
  private final int[] members;

  private final int[] slots;
  private int size;
  private double residualEnergy;

  ActiveSet(MeasuredAtoms atoms, int capacity) {
    this.atoms = atoms;
    int width = atoms.count() + capacity;
    basis = new double[capacity][width];
    fit = new double[width];
    weights = new double[capacity];
    members = new int[capacity];
    slots = new int[capacity];
  }

  /** Empties the set, and starts on these measurements. */
  void reset(double[] values) {
    size = 0;
    residualEnergy = Vectors.dot(values, values);
    load(fit, 1, atoms.correlate(values));
    Arrays.setAll(slots, position -> atoms.count() + position);
  }

  int size() {
    return size;
  }

  boolean isFull() {
    return size == members.length;
  }

  /** The atom that is at this position in the order of arrival. */
  int member(int position) {
    return members[position];
  }

  /** Where a row holds the part of the member at this position. */
  int slot(int position) {
    return slots[position];
  }

  /** A row: each atom's correlation with the residual, then minus each member's coefficient. */
  double[] fit() {
    return fit;
  }

  double residualEnergy() {
    return residualEnergy;
  }

  /** The row of the basis vector that was last added. */
  double[] newest() {
    return basis[size - 1];
  }

  /** Adds an atom and returns true, unless it lies in the span of the members. */
  boolean add(int atom) {
    double outside = atoms.energies()[atom];
    for (int i = 0; i < size; i++) {
      double product = basis[i][atom];
      weights[i] = -product;
      outside -= product * product;
    }
    if (!(outside > DEPENDENT * atoms.energies()[atom])) {
      return false;
    }
    double inverseNorm = 1 / Math.sqrt(outside);
    for (int i = 0; i < size; i++) {
      weights[i] *= inverseNorm;
    }
    double[] row = basis[size];
    load(row, inverseNorm, atoms.gramRow(atom));
    row[slots[size]] = inverseNorm;
    Vectors.addCombination(row, weights, basis, 0, size);
    double projection = fit[atom] * inverseNorm;
    Vectors.addScaled(fit, -projection, row);
    residualEnergy -= projection * projection;
    members[size++] = atom;
    return true;
  }

  /**
   * Removes the member at this position.
   *
   * @return the row of the direction that left the span, valid until the next addition
   */
  double[] remove(int position) {
    int slot = slots[position];
    double[] leaving = basis[position];
    size--;
    // Givens rotations gather all that the later basis vectors owe to this member into one.
    for (int i = position; i < size; i++) {
      double[] row = basis[i + 1];
      double norm = Math.sqrt(leaving[slot] * leaving[slot] + row[slot] * row[slot]);
      rotate(leaving, row, leaving[slot] / norm, row[slot] / norm);
      row[slot] = 0;
      basis[i] = row;
      members[i] = members[i + 1];
      slots[i] = slots[i + 1];
    }
    basis[size] = leaving;
    slots[size] = slot;
    double projection = -fit[slot] / leaving[slot];
    Vectors.addScaled(fit, projection, leaving);
    fit[slot] = 0;
    residualEnergy += projection * projection;
    return leaving;
  }

  private static void load(double[] row, double factor, double[] products) {
    for (int i = 0; i < products.length; i++) {
      row[i] = factor * products[i];
    }
    Arrays.fill(row, products.length, row.length, 0);
  }

  private static void rotate(double[] first, double[] second, double cosine, double sine) {
    for (int i = 0; i < first.length; i++) {
      double a = first[i];
      double b = second[i];
      first[i] = cosine * a + sine * b;
      second[i] = cosine * b - sine * a;
    }
  }
}
