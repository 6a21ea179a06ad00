package rakeness.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rakeness.decode.basis.Dictionary;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;

/**
 * Basis pursuit denoising: the coefficients of least weighted ℓ1 norm whose residual is no larger
 * than the noise. With each measurement divided by its noise's deviation, that is ‖residual‖² ≤ M.
 */
public final class L1Decoder extends WindowDecoder {
  /** Paths take two or three steps per measurement. One this long is going round in circles. */
  private static final int STEPS_PER_MEASUREMENT = 50;

  /** As a share of the mean variance. It leaves a chance to atoms that training never saw. */
  private static final double VARIANCE_FLOOR = 1e-5;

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
   * This decoder with weights from the signals' mean and covariance, so that atoms which they use
   * much cost little. A weight is the inverse fourth root of the coefficient's variance. The
   * inverse square root, which a Laplace prior suggests, did 2 dB worse on ECG: it starves the rare
   * atoms.
   */
  public L1Decoder weightedFor(double[] mean, Matrix covariance) {
    Matrix atoms = model.dictionary().atoms();
    Matrix spread = atoms.times(covariance);
    double[] variances = new double[atoms.rows()];
    Arrays.setAll(variances, atom -> Math.max(0, Vectors.dot(spread.row(atom), atoms.row(atom))));
    double floor = VARIANCE_FLOOR * Vectors.mean(variances);
    double[] weights = model.weights().clone();
    for (int atom = 0; atom < weights.length && floor > 0; atom++) {
      weights[atom] *= Math.sqrt(Math.sqrt(floor / (variances[atom] + floor)));
    }
    // Around the mean, a non-negative coefficient would mean a pixel no darker than on average.
    return nonNegative ? weighted(weights) : weighted(weights).centredOn(mean);
  }

  /** This decoder for signals whose departure from a known window is sparse. */
  public L1Decoder centredOn(double[] window) {
    return new L1Decoder(model.centredOn(window), nonNegative);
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
