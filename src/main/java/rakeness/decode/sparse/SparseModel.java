package rakeness.decode.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import rakeness.basis.Dictionary;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.sensing.Sensing;

/**
 * What a sparse decoder assumes: a window is a sum of a few atoms, and atoms of small weight are
 * the likely ones. An atom of weight 0 is free, and always takes part.
 */
record SparseModel(Dictionary dictionary, double[] weights) {

  SparseModel {
    if (weights.length != dictionary.size()
        || !Arrays.stream(weights).allMatch(weight -> weight >= 0 && Double.isFinite(weight))) {
      throw new IllegalArgumentException("one finite weight of 0 or more per atom is needed");
    }
  }

  /** All atoms weigh the same, but a constant one is free, so that an offset changes nothing. */
  static SparseModel even(Dictionary dictionary) {
    double[] weights = new double[dictionary.size()];
    Arrays.fill(weights, 1);
    dictionary.constantAtom().ifPresent(atom -> weights[atom] = 0);
    return new SparseModel(dictionary, weights);
  }

  SparseModel weighted(double[] atomWeights) {
    return new SparseModel(dictionary, atomWeights.clone());
  }

  /** The model under these rows, in the units in which all weights and noise variances are 1. */
  Problem measuredBy(Sensing sensing) {
    double[] gains = Arrays.stream(sensing.noiseVariance()).map(v -> 1 / Math.sqrt(v)).toArray();
    double[] scales = Arrays.stream(weights).map(weight -> weight > 0 ? 1 / weight : 1).toArray();
    Matrix matrix = dictionary.measuredBy(sensing.rows());
    for (int i = 0; i < gains.length; i++) {
      double[] row = matrix.row(i);
      for (int atom = 0; atom < row.length; atom++) {
        row[atom] *= gains[i] * scales[atom];
      }
    }
    MeasuredAtoms atoms = new MeasuredAtoms(matrix);
    int[] free =
        IntStream.range(0, weights.length)
            .filter(atom -> weights[atom] == 0 && atoms.sees(atom))
            .toArray();
    return new Problem(this, atoms, free, gains, scales);
  }

  /** A sparse problem in standard form, with the way there and back. */
  record Problem(
      SparseModel model, MeasuredAtoms atoms, int[] freeAtoms, double[] gains, double[] scales) {

    /** What the atoms have to explain of these measurements. */
    double[] values(double[] measured) {
      double[] values = new double[gains.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = gains[i] * measured[i];
      }
      return values;
    }

    /** The window that these coefficients stand for. */
    double[] samples(double[] coefficients) {
      double[] amplitudes = new double[coefficients.length];
      double[][] used = new double[coefficients.length][];
      int count = 0;
      for (int atom = 0; atom < coefficients.length; atom++) {
        if (coefficients[atom] != 0) {
          amplitudes[count] = scales[atom] * coefficients[atom];
          used[count++] = model.dictionary().atoms().row(atom);
        }
      }
      double[] samples = new double[model.dictionary().windowLength()];
      Vectors.addCombination(samples, amplitudes, used, 0, count);
      return samples;
    }
  }
}
