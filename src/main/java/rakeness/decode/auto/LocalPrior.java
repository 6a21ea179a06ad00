package rakeness.decode.auto;

import rakeness.decode.mixture.CovarianceRoot;
import rakeness.decode.mixture.Evidence;
import rakeness.numeric.FloatVectors;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;

/** A Gaussian prior for one span: that of its lookalikes, plus a share of a trained component. */
final class LocalPrior {
  private final float[][] shapes;
  private final double[] weights;
  private final Evidence evidence;
  private final CovarianceRoot.Measured trained;
  private final double share;
  private final double level;
  private final double baselineVariance;

  /** What the rows measure of each shape, less the mean, times the root of the shape's weight. */
  private final Matrix seen;

  private final Evidence.Conditional given;

  /**
   * Conditions the prior on the evidence.
   *
   * @param shapes without their means
   * @param weights those of the shapes, with a sum of 1
   * @param level the mean of the baseline
   */
  LocalPrior(
      float[][] shapes,
      double[] weights,
      CovarianceRoot.Measured trained,
      double share,
      double level,
      double baselineVariance,
      Evidence evidence) {
    this.shapes = shapes;
    this.weights = weights;
    this.evidence = evidence;
    this.trained = trained;
    this.share = share;
    this.level = level;
    this.baselineVariance = baselineVariance;
    seen = FloatVectors.widened(FloatVectors.product(shapes, evidence.rows().columns()));
    double[] expected = centre(seen);
    double[] sums = evidence.rows().sums();
    Vectors.addScaled(expected, level, sums);
    given =
        evidence.condition(
            expected, seen.gram().add(share, trained.square()).addOuter(baselineVariance, sums));
  }

  /** Gives the rows' mean, and changes them so that their Gram matrix is their covariance. */
  private double[] centre(Matrix rows) {
    double[] mean = rows.transposedTimes(weights);
    for (int j = 0; j < weights.length; j++) {
      double[] row = rows.row(j);
      double root = Math.sqrt(weights[j]);
      for (int i = 0; i < row.length; i++) {
        row[i] = root * (row[i] - mean[i]);
      }
    }
    return mean;
  }

  double logLikelihood() {
    return given.logLikelihood();
  }

  /** The posterior mean. */
  double[] estimate() {
    double[] dual = given.dual();
    // The shapes' departures from their mean come with coefficients whose sum is zero.
    float[] mix = new float[weights.length];
    for (int j = 0; j < mix.length; j++) {
      mix[j] = (float) (weights[j] + Math.sqrt(weights[j]) * Vectors.dot(seen.row(j), dual));
    }
    float[] shape = new float[shapes[0].length];
    FloatVectors.addCombination(shape, mix, shapes, mix.length);
    double offset = level + baselineVariance * Vectors.dot(evidence.rows().sums(), dual);
    double[] samples = trained.response(dual);
    for (int n = 0; n < samples.length; n++) {
      samples[n] = share * samples[n] + shape[n] + offset;
    }
    return samples;
  }

  /** The posterior's variance summed over the span, from that of evenly spread samples. */
  double errorEnergy() {
    int length = shapes[0].length;
    int[] places = CovarianceRoot.places(length);
    Matrix own = Matrix.zeros(shapes.length, places.length);
    for (int j = 0; j < shapes.length; j++) {
      double[] row = own.row(j);
      for (int p = 0; p < places.length; p++) {
        row[p] = shapes[j][places[p]];
      }
    }
    centre(own);
    Matrix cross = own.transposed().times(seen).transposed().add(share, trained.crossAtPlaces());
    double[] variances = own.columnEnergies();
    Vectors.addScaled(variances, share, trained.varianceAtPlaces());
    return given.gain()
        * length
        * Vectors.mean(given.errorVariances(variances, cross, evidence.measured()));
  }
}
