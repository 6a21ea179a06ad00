package rakeness.decode.sparse;

import java.util.ArrayList;
import java.util.List;
import rakeness.basis.Dictionary;
import rakeness.decode.Estimate;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.prior.Gaussian;
import rakeness.sensing.Sensing;

/**
 * Basis pursuit denoising: the coefficients of least weighted ℓ1 norm whose residual is no larger
 * than the noise. With each measurement divided by its noise's deviation, that is ‖residual‖² ≤ M.
 */
public final class L1Decoder extends WindowDecoder {
  /** Paths take two or three steps per measurement. One this long is going round in circles. */
  private static final int STEPS_PER_MEASUREMENT = 50;

  /** As a share of the mean power. It leaves a chance to atoms that training never saw. */
  private static final double POWER_FLOOR = 1e-5;

  private final SparseModel model;
  private final boolean nonNegative;

  /** All atoms weigh the same, but a constant one is free, so that an offset changes nothing. */
  public L1Decoder(Dictionary dictionary) {
    this(SparseModel.even(dictionary), false);
  }

  private L1Decoder(SparseModel model, boolean nonNegative) {
    this.model = model;
    this.nonNegative = nonNegative;
  }

  /** This decoder with a weight for each atom in the norm. An atom of weight 0 is free. */
  public L1Decoder weighted(double[] weights) {
    return new L1Decoder(model.weighted(weights), nonNegative);
  }

  /**
   * This decoder for signals like these, so that atoms which they use much cost little. A weight is
   * the inverse fourth root of the coefficient's mean square. The inverse square root, which a
   * Laplace prior suggests, did 2 dB worse on ECG: it starves the rare atoms.
   */
  public L1Decoder weightedFor(Gaussian signals) {
    Matrix atoms = model.dictionary().atoms();
    Matrix spread = atoms.times(signals.covariance());
    double[] means = atoms.times(signals.mean());
    double[] weights = model.weights().clone();
    double[] powers = new double[weights.length];
    for (int atom = 0; atom < weights.length; atom++) {
      double variance = Math.max(0, Vectors.dot(spread.row(atom), atoms.row(atom)));
      powers[atom] = weights[atom] > 0 ? variance + means[atom] * means[atom] : 0;
    }
    double floor = POWER_FLOOR * Vectors.mean(powers);
    for (int atom = 0; atom < weights.length && floor > 0; atom++) {
      weights[atom] *= Math.sqrt(Math.sqrt(floor / (powers[atom] + floor)));
    }
    return weighted(weights);
  }

  /** This decoder with no negative coefficient but free ones: over the identity, no such pixel. */
  public L1Decoder nonNegative() {
    return new L1Decoder(model, true);
  }

  @Override
  Solver prepare(Sensing sensing) {
    SparseModel.Problem problem = model.measuredBy(sensing);
    int count = problem.atoms().measurements();
    return measurements -> {
      Homotopy path =
          new Homotopy(
              problem.atoms(), problem.freeAtoms(), nonNegative, STEPS_PER_MEASUREMENT * count);
      double[] coefficients = new double[problem.atoms().count()];
      List<Estimate> estimates = new ArrayList<>();
      for (int window = 0; window < measurements.rows(); window++) {
        boolean converged =
            path.solve(problem.values(measurements.row(window)), count, coefficients);
        estimates.add(Estimate.of(problem.samples(coefficients), converged));
      }
      return estimates;
    };
  }
}
