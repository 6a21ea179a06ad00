package rakeness.decode.sparse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import rakeness.basis.Dictionary;
import rakeness.decode.Estimate;
import rakeness.numeric.Cholesky;
import rakeness.numeric.FloatVectors;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.sensing.Sensing;

/**
 * Orthogonal matching pursuit (Pati, Rezaiifar and Krishnaprasad), fitted to correlated rows and to
 * signals that are compressible but not sparse.
 *
 * <p>The rows are decorrelated first, as far as the noise allows, or their few strong directions
 * would decide every choice. The pursuit stops at the noise, or else at one atom per three
 * measurements, beyond which it fits the signal's tail with wrong atoms. That tail is then
 * estimated by the coefficients of least energy that explain the residual.
 */
public final class OmpDecoder extends WindowDecoder {
  private static final int MEASUREMENTS_PER_ATOM = 3;

  /** Windows share a decorrelation if their power, in units of the noise, is within this factor. */
  private static final double LEVEL_STEP = 16;

  /** Above 16⁴, or 48 dB, the noise no longer matters to the decorrelation. */
  private static final int TOP_LEVEL = 4;

  private final SparseModel model;
  private final float[][] waveforms;

  /** A constant atom is always taken, so that an offset changes nothing. */
  public OmpDecoder(Dictionary dictionary) {
    model = SparseModel.even(dictionary);
    waveforms = FloatVectors.narrowed(dictionary.atoms());
  }

  @Override
  Solver prepare(Sensing sensing) {
    SparseModel.Problem problem = model.measuredBy(sensing);
    int count = problem.atoms().measurements();
    int maxAtoms = (count + MEASUREMENTS_PER_ATOM - 1) / MEASUREMENTS_PER_ATOM;
    Map<Integer, Whitened> levels = new ConcurrentHashMap<>();
    return measurements -> {
      Map<Integer, Pursuit> pursuits = new HashMap<>();
      List<Estimate> estimates = new ArrayList<>();
      for (int window = 0; window < measurements.rows(); window++) {
        double[] values = problem.values(measurements.row(window));
        double offset = takeOffsetOut(problem, values);
        int level = level(values);
        Whitened whitened = levels.computeIfAbsent(level, key -> whiten(problem, key));
        float[] shape =
            pursuits
                .computeIfAbsent(
                    level, key -> new Pursuit(whitened.atoms(), whitened.noiseEnergy(), maxAtoms))
                .solve(whitened.whiten(values), problem.freeAtoms());
        double[] samples = new double[shape.length];
        for (int t = 0; t < samples.length; t++) {
          samples[t] = offset + whitened.amplitude() * shape[t];
        }
        estimates.add(Estimate.of(samples, true));
      }
      return estimates;
    };
  }

  /** Returns a first guess of the offset, which would use up the digits of single precision. */
  private double takeOffsetOut(SparseModel.Problem problem, double[] values) {
    if (problem.freeAtoms().length == 0) {
      return 0;
    }
    int atom = problem.freeAtoms()[0];
    double[] column = problem.atoms().column(atom);
    double coefficient = Vectors.dot(values, column) / problem.atoms().energies()[atom];
    Vectors.addScaled(values, -coefficient, column);
    return coefficient * model.dictionary().atoms().get(atom, 0);
  }

  /** The measurements' power, as a power of {@link #LEVEL_STEP}. */
  private static int level(double[] values) {
    double energy = Vectors.dot(values, values);
    int level = 0;
    for (double floor = values.length; level < TOP_LEVEL && energy > floor; level++) {
      floor *= LEVEL_STEP;
    }
    return level;
  }

  /**
   * Factorises the covariance that the measurements would have if all atoms were equally likely.
   */
  private Whitened whiten(SparseModel.Problem problem, int level) {
    MeasuredAtoms atoms = problem.atoms();
    double energy = Vectors.sum(atoms.energies());
    double power = energy > 0 ? Math.pow(LEVEL_STEP, level) * atoms.measurements() / energy : 0;
    Cholesky factor = Cholesky.of(atoms.rowProducts().scaled(power).plusDiagonal(i -> 1));
    Matrix whitener = factor.whiten(Matrix.identity(atoms.measurements()));
    Matrix measured = factor.whiten(atoms.matrix()).scaled(Math.sqrt(power));
    return new Whitened(
        new Pursuit.Atoms(measured, model.dictionary().atoms(), waveforms),
        FloatVectors.narrowed(whitener.transposed()),
        Math.sqrt(power),
        whitener.dot(whitener));
  }

  /** The atoms after decorrelation, in units of the amplitude that it assumed for each. */
  private record Whitened(
      Pursuit.Atoms atoms, float[][] transposedWhitener, double amplitude, double noiseEnergy) {
    float[] whiten(double[] values) {
      float[] white = new float[values.length];
      FloatVectors.addCombination(
          white, FloatVectors.narrowed(values, values.length), transposedWhitener, values.length);
      return white;
    }
  }
}
