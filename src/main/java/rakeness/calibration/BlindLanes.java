package rakeness.calibration;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import rakeness.frontend.LaneResponse;
import rakeness.numeric.Baseline;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.prior.Gaussian;
import rakeness.prior.HeavyTails;
import rakeness.prior.Mixture;
import rakeness.support.Workers;

/**
 * Each lane's gain, droop and offset by maximum likelihood under the design's prior, with no
 * stimulus. Each step explains every window by its likeliest component and then moves all lanes at
 * once, while the assumed noise comes down. What all lanes share is held at zero.
 */
final class BlindLanes {
  static final int GAIN = 0;
  static final int DECAY = 1;
  static final int OFFSET = 2;
  static final int STEPS = 6;

  /** Neighbouring windows are alike, so each counts as this share of an independent one. */
  private static final double INDEPENDENCE = 1.0 / 3;

  /** Stands for a prior that allows no change at all. */
  private static final double HELD = 1e10;

  private final Matrix nominal;
  private final Mixture prior;
  private final Matrix codes;
  private final int lanes;

  /** The log gain at mid-window, -ln(1 - droop) and the offset in codes, for each lane. */
  private final double[][] estimate;

  /** How widely each of the three is taken to vary from lane to lane. */
  private final double[] spread = {0.03, 0.02, 100};

  private final double[] significance = new double[3];
  private double noise;

  /**
   * Takes the rows in codes for each unit of signal, and one window's codes in each row of a
   * matrix.
   */
  BlindLanes(Matrix nominal, Mixture prior, Matrix codes) {
    this.nominal = nominal;
    this.prior = prior;
    this.codes = codes;
    lanes = nominal.rows();
    estimate = new double[3][lanes];
    Matrix byLane = codes.transposed();
    Arrays.setAll(estimate[OFFSET], lane -> Vectors.mean(byLane.row(lane)));
    Vectors.addScaled(
        estimate[OFFSET], -Vectors.dot(estimate[OFFSET], shared(OFFSET)), shared(OFFSET));
    noise =
        0.3
            + 0.03
                * IntStream.range(0, lanes)
                    .mapToObj(lane -> Vectors.centred(byLane.row(lane)))
                    .mapToDouble(lane -> Math.sqrt(Vectors.dot(lane, lane) / lane.length))
                    .average()
                    .orElseThrow();
  }

  /** The array itself, which the caller may correct. */
  double[] of(int parameter) {
    return estimate[parameter];
  }

  double noiseCodes() {
    return noise;
  }

  /**
   * How far the lanes' differences stand out, in standard errors as 1,000 windows would give them.
   */
  double significance(int parameter) {
    return significance[parameter];
  }

  /** The rows as the lanes are now taken to apply them, or their derivatives by the decay. */
  Matrix rows(boolean derivative) {
    int length = nominal.columns();
    return Matrix.build(
        lanes,
        length,
        (lane, chip) -> {
          double age = (length - 1.0 - chip) / length - 0.5;
          return (derivative ? -age : 1)
              * nominal.get(lane, chip)
              * StrictMath.exp(estimate[GAIN][lane] - estimate[DECAY][lane] * age);
        });
  }

  /** The unit direction of a parameter that the codes cannot tell from the signal's own. */
  private double[] shared(int parameter) {
    double[] direction = new double[lanes];
    Arrays.setAll(direction, lane -> parameter == OFFSET ? Vectors.sum(nominal.row(lane)) : 1);
    Vectors.scale(direction, 1 / Math.sqrt(Vectors.dot(direction, direction) + Double.MIN_NORMAL));
    return direction;
  }

  /** One component as the codes see it, with each window's distance from it. */
  private record Seen(
      Matrix covariance,
      Matrix byDecay,
      double[] mean,
      double[] meanByDecay,
      Matrix precision,
      double logScale,
      double[] distances) {}

  private Seen see(int k, Matrix rows, Matrix slopes) {
    Gaussian component = prior.components().get(k);
    Matrix cross =
        Baseline.times(rows, component.covariance(), prior.baselineVariance()).transposed();
    Matrix covariance = rows.times(cross);
    Cholesky root = Cholesky.of(covariance.plusDiagonal(lane -> noise * noise));
    double[] mean = rows.times(component.mean());
    Matrix white =
        root.whiten(
                Matrix.build(
                    lanes,
                    codes.rows(),
                    (lane, t) -> codes.get(t, lane) - estimate[OFFSET][lane] - mean[lane]))
            .transposed();
    double[] distances = new double[codes.rows()];
    Arrays.setAll(distances, t -> Vectors.dot(white.row(t), white.row(t)));
    return new Seen(
        covariance,
        slopes.times(cross),
        mean,
        slopes.times(component.mean()),
        root.inverse(),
        Math.log(prior.weights()[k]) - root.logDeterminant() / 2,
        distances);
  }

  /** One step of Fisher scoring. */
  void step(int number, Workers workers) {
    Matrix rows = rows(false);
    Matrix slopes = rows(true);
    List<Seen> components = workers.map(prior.weights().length, k -> see(k, rows, slopes));
    double[] gradient = new double[3 * lanes];
    Matrix information = Matrix.zeros(3 * lanes, 3 * lanes);
    double noiseSeen = 0;
    double noiseExpected = 0;
    for (int t = 0; t < codes.rows(); t++) {
      int window = t;
      Seen best =
          Collections.max(
              components,
              Comparator.comparingDouble(
                  each -> each.logScale + HeavyTails.logKernel(each.distances[window], lanes)));
      double weight = 1 / HeavyTails.gain(best.distances[t], lanes);
      double[] pull =
          best.precision.times(
              Vectors.difference(Vectors.difference(codes.row(t), estimate[OFFSET]), best.mean));
      double[] effect = new double[3 * lanes];
      for (int lane = 0; lane < lanes; lane++) {
        effect[lane] = best.mean[lane] + Vectors.dot(best.covariance.row(lane), pull);
        effect[lanes + lane] = best.meanByDecay[lane] + Vectors.dot(best.byDecay.row(lane), pull);
        effect[2 * lanes + lane] = 1;
        // The likelihood's determinant, without which every gain would grow.
        gradient[lane] -= Vectors.dot(best.covariance.row(lane), best.precision.row(lane));
        gradient[lanes + lane] -= Vectors.dot(best.byDecay.row(lane), best.precision.row(lane));
      }
      for (int i = 0; i < effect.length; i++) {
        gradient[i] += weight * effect[i] * pull[i % lanes];
        double[] precision = best.precision.row(i % lanes);
        double[] target = information.row(i);
        for (int first = 0; first < effect.length; first += lanes) {
          for (int lane = 0; lane < lanes; lane++) {
            target[first + lane] += weight * effect[i] * effect[first + lane] * precision[lane];
          }
        }
      }
      noiseSeen += weight * Vectors.dot(pull, pull);
      noiseExpected += best.precision.trace();
    }
    move(gradient, information, number >= 2);
    noise =
        Math.max(
            LaneResponse.ROUNDING_CODES,
            noise * Math.pow(Math.max(0.1, Math.min(1, noiseSeen / noiseExpected)), 0.75));
  }

  /** Moves the estimate, shrunk by the spreads, which are then learnt from it in turn. */
  private void move(double[] gradient, Matrix information, boolean learnSpread) {
    Matrix normal = information.scaled(INDEPENDENCE);
    Vectors.scale(gradient, INDEPENDENCE);
    for (int p = 0; p < 3; p++) {
      double[] shared = shared(p);
      for (int i = 0; i < lanes; i++) {
        gradient[p * lanes + i] -= estimate[p][i] / (spread[p] * spread[p]);
        normal.row(p * lanes + i)[p * lanes + i] += 1 / (spread[p] * spread[p]);
        for (int j = 0; j < lanes; j++) {
          normal.row(p * lanes + i)[p * lanes + j] +=
              (p == OFFSET ? 1e-6 : 1) * HELD * shared[i] * shared[j];
        }
      }
    }
    Matrix variance = Cholesky.of(normal).inverse();
    double[] change = variance.times(gradient);
    for (int p = 0; p < 3; p++) {
      int first = p * lanes;
      double[] values = estimate[p];
      Vectors.addScaled(values, 1, Arrays.copyOfRange(change, first, first + lanes));
      double unknown =
          IntStream.range(first, first + lanes)
                  .mapToDouble(i -> variance.get(i, i))
                  .average()
                  .orElseThrow()
              / (spread[p] * spread[p]);
      if (learnSpread) {
        spread[p] =
            Math.max(
                1e-5, Math.sqrt(Vectors.dot(values, values) / lanes / Math.max(0.01, 1 - unknown)));
      }
      Matrix own = Matrix.build(lanes, lanes, (i, j) -> information.get(first + i, first + j));
      significance[p] =
          Math.sqrt(Vectors.dot(values, own.times(values)) / lanes * 1000 / codes.rows());
    }
  }
}
