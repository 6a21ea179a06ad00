package rakeness.decode.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import rakeness.basis.Dictionary;
import rakeness.decode.Estimate;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.sensing.Sensing;

/**
 * Block sparse Bayesian learning by bound optimisation (BSBL-BO; Zhang and Rao, 2013). It needs no
 * training: a window is a sum of Gaussian {@link Block}s, whose variances γ are learned from that
 * window's own measurements, and the estimate is the posterior mean.
 *
 * <p>The original has disjoint blocks and learns one correlation for all. Here smooth and rough
 * blocks overlap, so that the same update of γ also learns the correlation, place by place.
 */
public final class BsblDecoder extends WindowDecoder {
  private static final int MAX_STEPS = 100;

  /** A step that raises the log evidence by less than this per measurement is the last. */
  private static final double SETTLED = 0.015;

  /** The least noise variance, as a share of the signal's, that keeps the factorisation sound. */
  private static final double RESOLUTION = 1e-11;

  private final SparseModel model;
  private final List<Block> blocks;

  /**
   * Takes the dictionary whose neighbouring atoms form blocks, which is usually the identity.
   *
   * @param shape how the atoms are laid out: [K], or [height, width]
   */
  public BsblDecoder(Dictionary dictionary, List<Integer> shape) {
    if (shape.stream().reduce(1, Math::multiplyExact) != dictionary.size()) {
      throw new IllegalArgumentException("the shape must have one place per atom");
    }
    model = SparseModel.even(dictionary);
    blocks = Block.covering(shape);
  }

  @Override
  Solver prepare(Sensing sensing) {
    Learner learner = new Learner(sensing);
    return measurements ->
        IntStream.range(0, measurements.rows())
            .mapToObj(window -> learner.solve(measurements.row(window)))
            .toList();
  }

  /** The measurements' distribution under one choice of γ, and C⁻¹y for their covariance C. */
  private record Fit(Cholesky covariance, double[] dual, double logEvidence) {}

  private final class Learner {
    private final SparseModel.Problem problem;

    /** What the rows measure of an offset of 1. */
    private final double[] offsetResponse;

    /** Each block's share of C at γ = 1 as a packed triangle, and last that of the offset. */
    private final Matrix shares;

    private final double totalShare;

    Learner(Sensing sensing) {
      problem = model.measuredBy(sensing);
      Matrix rows = sensing.rows();
      offsetResponse =
          problem.values(
              IntStream.range(0, rows.rows()).mapToDouble(i -> Vectors.sum(rows.row(i))).toArray());
      double[][] packed = new double[blocks.size() + 1][];
      double trace = 0;
      for (int b = 0; b < packed.length; b++) {
        Matrix share =
            b < blocks.size()
                ? blocks.get(b).measuredBy(problem.atoms())
                : Matrix.of(offsetResponse).gram();
        packed[b] = lowerTriangle(share, 1);
        trace += share.trace();
      }
      shares = Matrix.of(packed);
      totalShare = trace;
    }

    Estimate solve(double[] measured) {
      double[] values = problem.values(measured);
      // Taking a first guess of the offset out makes the rest independent of it.
      double seen = Vectors.dot(offsetResponse, offsetResponse);
      double offset = seen > 0 ? Vectors.dot(offsetResponse, values) / seen : 0;
      Vectors.addScaled(values, -offset, offsetResponse);
      double energy = Vectors.dot(values, values);
      double[] gamma = new double[shares.rows()];
      Arrays.fill(gamma, totalShare > 0 ? energy / totalShare : 0);
      double noise = Math.max(1, RESOLUTION * energy);
      Fit fit = fit(gamma, noise, values);
      boolean converged = !(gamma[0] > 0);
      for (int step = 0; step < MAX_STEPS && !converged; step++) {
        update(gamma, fit);
        double before = fit.logEvidence();
        fit = fit(gamma, noise, values);
        converged = fit.logEvidence() - before < SETTLED * values.length;
      }
      return Estimate.of(posteriorMean(gamma, fit.dual(), offset), converged);
    }

    private Fit fit(double[] gamma, double noise, double[] values) {
      double[] packed = shares.transposedTimes(gamma);
      Matrix lower = Matrix.zeros(values.length, values.length);
      for (int i = 0; i < values.length; i++) {
        System.arraycopy(packed, i * (i + 1) / 2, lower.row(i), 0, i + 1);
        lower.row(i)[i] += noise;
      }
      Cholesky covariance = Cholesky.of(lower);
      double[] dual = covariance.solve(values);
      return new Fit(
          covariance, dual, -0.5 * (covariance.logDeterminant() + Vectors.dot(values, dual)));
    }

    /** γ grows by the root of yᵀC⁻¹ G C⁻¹y over its expectation tr(C⁻¹G), for a block's share G. */
    private void update(double[] gamma, Fit fit) {
      double[] observed = shares.times(lowerTriangle(Matrix.of(fit.dual()).gram(), 2));
      double[] expected = shares.times(lowerTriangle(fit.covariance().inverse(), 2));
      for (int b = 0; b < gamma.length; b++) {
        gamma[b] *= observed[b] > 0 && expected[b] > 0 ? Math.sqrt(observed[b] / expected[b]) : 0;
      }
    }

    private double[] posteriorMean(double[] gamma, double[] dual, double firstOffset) {
      double[] correlations = problem.atoms().correlate(dual);
      double[] coefficients = new double[correlations.length];
      for (int b = 0; b < blocks.size(); b++) {
        blocks.get(b).addResponse(coefficients, gamma[b], correlations);
      }
      double[] samples = problem.samples(coefficients);
      double offset = firstOffset + gamma[blocks.size()] * Vectors.dot(offsetResponse, dual);
      Arrays.setAll(samples, t -> samples[t] + offset);
      return samples;
    }
  }

  /** Row after row up to the diagonal, with the elements off it multiplied by a factor. */
  private static double[] lowerTriangle(Matrix symmetric, double offDiagonal) {
    int size = symmetric.rows();
    double[] packed = new double[size * (size + 1) / 2];
    for (int i = 0, next = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        packed[next++] = (j < i ? offDiagonal : 1) * symmetric.get(i, j);
      }
    }
    return packed;
  }
}
