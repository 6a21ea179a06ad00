package rakeness.decode.sparse;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import rakeness.numeric.FloatVectors;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;

/**
 * The greedy steps of {@link OmpDecoder}, which one thread reuses from window to window.
 *
 * <p>It keeps an orthonormal basis of the chosen atoms' span, each vector as its inner products
 * with all atoms (Rubinstein, Zibulevsky and Elad's batch OMP). Atoms only ever enter, so rounding
 * errors do not pile up, and single precision resolves 60 dB.
 */
final class Pursuit {
  /** An atom with less than this share of its energy outside the span adds only rounding error. */
  private static final double DEPENDENT = 1e-5;

  /** A dictionary as decorrelated rows see it, which all threads share. */
  static final class Atoms {
    private final float[][] matrix;
    private final float[][] columns;
    private final float[][] waveforms;

    /** The window of least coefficient energy for each unit of residual. */
    private final float[][] tails;

    private final AtomicReferenceArray<float[]> gram;

    /** Takes one measured atom per column, and the same atoms' waveforms, one per row. */
    Atoms(Matrix measured, Matrix waveforms, float[][] narrowedWaveforms) {
      this.matrix = FloatVectors.narrowed(measured);
      this.columns = FloatVectors.narrowed(measured.transposed());
      this.waveforms = narrowedWaveforms;
      this.tails = FloatVectors.narrowed(measured.times(waveforms));
      this.gram = new AtomicReferenceArray<>(columns.length);
    }

    private float[] correlate(float[] values) {
      float[] products = new float[columns.length];
      FloatVectors.addCombination(products, values, matrix, matrix.length);
      return products;
    }

    private float[] gramRow(int atom) {
      float[] row = gram.get(atom);
      if (row == null) {
        row = correlate(columns[atom]);
        gram.set(atom, row);
      }
      return row;
    }
  }

  private final Atoms atoms;
  private final double noiseEnergy;
  private final int[] members;
  private final float[][] basis;
  private final float[][] sources;
  private final float[] weights;

  /** The measurements along each basis vector. */
  private final float[] projections;

  private int size;

  /** The atom that best matches the residual. */
  private int next;

  private double residualEnergy;

  Pursuit(Atoms atoms, double noiseEnergy, int maxAtoms) {
    this.atoms = atoms;
    this.noiseEnergy = noiseEnergy;
    members = new int[maxAtoms];
    basis = new float[maxAtoms][atoms.columns.length];
    sources = basis.clone();
    weights = new float[maxAtoms];
    projections = new float[maxAtoms];
  }

  /**
   * The window that explains these measurements, which it overwrites, starting from the free atoms.
   */
  float[] solve(float[] residual, int[] freeAtoms) {
    float[] correlations = atoms.correlate(residual);
    size = 0;
    double[] values = FloatVectors.widened(residual);
    residualEnergy = Vectors.dot(values, values);
    next = FloatVectors.addScaledAndFindLargest(correlations, 0, correlations);
    for (int i = 0; i < Math.min(freeAtoms.length, members.length); i++) {
      add(freeAtoms[i], correlations);
    }
    boolean growing = true;
    while (growing && size < members.length && residualEnergy > noiseEnergy) {
      growing = add(next, correlations);
    }
    solveForCoefficients();
    float[] samples = new float[atoms.waveforms[0].length];
    addMembers(samples, 1, atoms.waveforms);
    if (residualEnergy > noiseEnergy) {
      addMembers(residual, -1, atoms.columns);
      FloatVectors.addCombination(samples, residual, atoms.tails, residual.length);
    }
    return samples;
  }

  /** Adds an atom and returns true, unless it lies in the span of the members. */
  private boolean add(int atom, float[] correlations) {
    float[] products = atoms.gramRow(atom);
    float inside = 0;
    for (int i = 0; i < size; i++) {
      weights[i] = basis[i][atom];
      inside += weights[i] * weights[i];
    }
    double outside = products[atom] - inside;
    if (!(outside > DEPENDENT * products[atom])) {
      return false;
    }
    float inverseNorm = (float) (1 / Math.sqrt(outside));
    for (int i = 0; i < size; i++) {
      weights[i] *= -inverseNorm;
    }
    weights[size] = inverseNorm;
    float[] row = basis[size];
    // For this one sum, the atom's products stand in the place of the row that it gives.
    basis[size] = products;
    Arrays.fill(row, 0);
    FloatVectors.addCombination(row, weights, basis, size + 1);
    basis[size] = row;
    float projection = correlations[atom] * inverseNorm;
    next = FloatVectors.addScaledAndFindLargest(correlations, -projection, basis[size]);
    residualEnergy -= (double) projection * projection;
    projections[size] = projection;
    members[size++] = atom;
    return true;
  }

  /** Turns the projections into the members' coefficients, by back substitution. */
  private void solveForCoefficients() {
    for (int i = size - 1; i >= 0; i--) {
      float rest = projections[i];
      for (int later = size - 1; later > i; later--) {
        rest -= basis[i][members[later]] * projections[later];
      }
      projections[i] = rest / basis[i][members[i]];
    }
  }

  /** Adds or takes away each member's row, times its coefficient. */
  private void addMembers(float[] target, float sign, float[][] rows) {
    for (int i = 0; i < size; i++) {
      weights[i] = sign * projections[i];
      sources[i] = rows[members[i]];
    }
    FloatVectors.addCombination(target, weights, sources, size);
  }
}
