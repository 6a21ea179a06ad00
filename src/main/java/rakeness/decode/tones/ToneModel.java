package rakeness.decode.tones;

import java.util.Arrays;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.support.Views;

/**
 * Least-squares fits of an offset and some sinusoids to measurements by these rows.
 *
 * @param columns the rows, transposed
 */
record ToneModel(Matrix columns) {
  /** Keeps a fit going where two tones coincide, or one lies at 0 or half the sample rate. */
  private static final double RIDGE = 1e-13;

  private static final int MAX_HALVINGS = 3;

  /**
   * A fit.
   *
   * @param frequencies in radians a sample
   * @param coefficients the offset, then each tone's cosine and sine, whose phase is 0 mid-window
   * @param energy the residual's squared norm
   */
  record Fit(double[] frequencies, double[] coefficients, double[] residual, double energy) {
    int tones() {
      return frequencies.length;
    }

    double amplitude(int tone) {
      return Math.hypot(coefficients[1 + 2 * tone], coefficients[2 + 2 * tone]);
    }

    /** The measurements that are left once each parameter has taken one. */
    int freedom() {
      return residual.length - 1 - 3 * tones();
    }
  }

  /**
   * The best coefficients for these frequencies, after at most so many Gauss-Newton steps on them.
   */
  Fit fit(double[] values, double[] frequencies, int steps) {
    Matrix waves = waves(frequencies);
    Matrix atoms = waves.times(columns);
    Fit best = linear(values, frequencies, atoms);
    for (int step = 0; step < steps && frequencies.length > 0; step++) {
      double[] move = direction(best, waves, atoms);
      Fit before = best;
      for (int halving = 0;
          halving <= MAX_HALVINGS && !(best.energy() < before.energy());
          halving++) {
        double[] moved = before.frequencies().clone();
        Vectors.addScaled(moved, Math.scalb(1.0, -halving), move);
        waves = waves(moved);
        atoms = waves.times(columns);
        Fit next = linear(values, moved, atoms);
        best = next.energy() < before.energy() ? next : before;
      }
      // A step that gains less than one measurement's worth of the residual is the last.
      if (!(before.energy() - best.energy() > best.energy() / values.length)) {
        break;
      }
    }
    return best;
  }

  double[] samples(Fit fit) {
    return waves(fit.frequencies()).transposedTimes(fit.coefficients());
  }

  private static Fit linear(double[] values, double[] frequencies, Matrix atoms) {
    double[] coefficients = leastSquares(atoms, values);
    double[] residual = Vectors.difference(values, atoms.transposedTimes(coefficients));
    return new Fit(frequencies, coefficients, residual, Vectors.dot(residual, residual));
  }

  /** The change of each frequency, which is held within half a bin of the DFT. */
  private double[] direction(Fit fit, Matrix waves, Matrix atoms) {
    int length = columns.rows();
    Matrix slopes = Matrix.zeros(fit.tones(), length);
    double[] scales = new double[fit.tones()];
    for (int tone = 0; tone < scales.length; tone++) {
      scales[tone] = 1 / (length * fit.amplitude(tone) + Double.MIN_NORMAL);
      double[] slope = slopes.row(tone);
      Vectors.addScaled(
          slope, scales[tone] * fit.coefficients()[2 + 2 * tone], waves.row(1 + 2 * tone));
      Vectors.addScaled(
          slope, -scales[tone] * fit.coefficients()[1 + 2 * tone], waves.row(2 + 2 * tone));
      for (int n = 0; n < length; n++) {
        slope[n] *= n - (length - 1) / 2.0;
      }
    }
    Matrix measured = slopes.times(columns);
    int known = atoms.rows();
    Matrix all =
        Matrix.of(
            Views.of(
                known + scales.length, i -> i < known ? atoms.row(i) : measured.row(i - known)));
    double[] change = leastSquares(all, fit.residual());
    double most = Math.PI / length;
    Arrays.setAll(
        scales, tone -> Math.max(-most, Math.min(most, scales[tone] * change[known + tone])));
    return scales;
  }

  private static double[] leastSquares(Matrix atoms, double[] values) {
    Matrix products = atoms.rowProducts();
    double ridge = RIDGE * products.trace() + Double.MIN_NORMAL;
    return Cholesky.of(products.plusDiagonal(i -> ridge)).solve(atoms.times(values));
  }

  private Matrix waves(double[] frequencies) {
    int length = columns.rows();
    Matrix waves = Matrix.zeros(1 + 2 * frequencies.length, length);
    Arrays.fill(waves.row(0), 1);
    for (int tone = 0; tone < frequencies.length; tone++) {
      rotate(frequencies[tone], waves.row(1 + 2 * tone), waves.row(2 + 2 * tone));
    }
    return waves;
  }

  private static void rotate(double frequency, double[] cosines, double[] sines) {
    double turnCosine = StrictMath.cos(frequency);
    double turnSine = StrictMath.sin(frequency);
    double cosine = StrictMath.cos(frequency * (1 - cosines.length) / 2);
    double sine = StrictMath.sin(frequency * (1 - cosines.length) / 2);
    for (int n = 0; n < cosines.length; n++) {
      cosines[n] = cosine;
      sines[n] = sine;
      cosine = cosines[n] * turnCosine - sines[n] * turnSine;
      sine = sines[n] * turnCosine + cosines[n] * turnSine;
    }
  }
}
