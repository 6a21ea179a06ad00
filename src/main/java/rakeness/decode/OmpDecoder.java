package rakeness.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import rakeness.decode.basis.Dictionary;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;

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

  /** A constant atom is always taken, so that an offset changes nothing. */
  public OmpDecoder(Dictionary dictionary) {
    this.model = SparseModel.even(dictionary);
  }

  @Override
  Solver prepare(Sensing sensing) {
    SparseModel.Problem problem = model.measuredBy(sensing);
    Map<Integer, Whitened> levels = new ConcurrentHashMap<>();
    return measurements -> {
      Map<Integer, Pursuit> pursuits = new HashMap<>();
      List<Estimate> estimates = new ArrayList<>();
      for (int window = 0; window < measurements.rows(); window++) {
        double[] values = problem.values(measurements.row(window));
        Pursuit pursuit =
            pursuits.computeIfAbsent(
                level(problem, values),
                level -> new Pursuit(levels.computeIfAbsent(level, key -> whiten(problem, key))));
        estimates.add(
            Estimate.of(problem.samples(pursuit.solve(values, problem.freeAtoms())), true));
      }
      return estimates;
    };
  }

  /** The measurements' power apart from the offset, as a power of {@link #LEVEL_STEP}. */
  private static int level(SparseModel.Problem problem, double[] values) {
    double energy = Vectors.dot(values, values);
    for (int atom : problem.freeAtoms()) {
      double product = Vectors.dot(values, problem.atoms().column(atom));
      energy -= product * product / problem.atoms().energies()[atom];
    }
    int level = 0;
    for (double floor = values.length; level < TOP_LEVEL && energy > floor; level++) {
      floor *= LEVEL_STEP;
    }
    return level;
  }

  /**
   * Factorises the covariance that the measurements would have if all atoms were equally likely.
   */
  private static Whitened whiten(SparseModel.Problem problem, int level) {
    MeasuredAtoms atoms = problem.atoms();
    double energy = Vectors.sum(atoms.energies());
    double power = energy > 0 ? Math.pow(LEVEL_STEP, level) * atoms.measurements() / energy : 0;
    Cholesky factor = Cholesky.of(atoms.rowProducts().scaled(power).plusDiagonal(i -> 1));
    Matrix whitener = factor.whiten(Matrix.identity(atoms.measurements()));
    return new Whitened(
        new MeasuredAtoms(factor.whiten(atoms.matrix())),
        whitener.transposed(),
        power,
        whitener.dot(whitener));
  }

  /** The atoms after decorrelation, with the variance per atom that it assumed. */
  private record Whitened(
      MeasuredAtoms atoms, Matrix transposedWhitener, double power, double noiseEnergy) {}

  /** One thread's workspace. */
  private static final class Pursuit {
    private final Whitened whitened;
    private final ActiveSet active;

    Pursuit(Whitened whitened) {
      MeasuredAtoms atoms = whitened.atoms();
      int limit = (atoms.measurements() + MEASUREMENTS_PER_ATOM - 1) / MEASUREMENTS_PER_ATOM;
      this.whitened = whitened;
      this.active = new ActiveSet(atoms, Math.min(limit, atoms.count()));
    }

    double[] solve(double[] values, int[] freeAtoms) {
      int count = whitened.atoms().count();
      active.reset(whitened.transposedWhitener().transposedTimes(values));
      for (int atom : freeAtoms) {
        if (!active.isFull()) {
          active.add(atom);
        }
      }
      boolean growing = true;
      while (growing && !active.isFull() && aboveNoise()) {
        growing = active.add(strongest(active.fit(), count));
      }
      double[] coefficients = Arrays.copyOf(active.fit(), count);
      Vectors.scale(coefficients, aboveNoise() ? whitened.power() : 0);
      for (int position = 0; position < active.size(); position++) {
        coefficients[active.member(position)] = -active.fit()[active.slot(position)];
      }
      return coefficients;
    }

    private boolean aboveNoise() {
      return active.residualEnergy() > whitened.noiseEnergy();
    }

    private static int strongest(double[] correlations, int count) {
      int strongest = 0;
      double largest = 0;
      for (int atom = 0; atom < count; atom++) {
        if (Math.abs(correlations[atom]) > largest) {
          largest = Math.abs(correlations[atom]);
          strongest = atom;
        }
      }
      return strongest;
    }
  }
}
