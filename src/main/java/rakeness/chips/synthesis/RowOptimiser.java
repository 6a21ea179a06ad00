package rakeness.chips.synthesis;

import java.util.List;
import java.util.stream.IntStream;
import rakeness.chips.Modulator;
import rakeness.chips.StoredRows;
import rakeness.numeric.Baseline;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;
import rakeness.support.Feedback;
import rakeness.support.Workers;

/**
 * Optimises antipodal rows for a mixture decoder: it lowers the mean, over the prior's components,
 * of the logarithm of the posterior's error energy, which is what ARSNR averages.
 *
 * <p>The chips move freely within [-1, 1] by stochastic gradient descent, while a growing force
 * pushes each to its nearer end. All chips move together, which single flips cannot do.
 *
 * @param weights the components' probabilities
 * @param baselineVariance that of an offset on top of each covariance
 * @param noiseVariance that of one measurement
 */
public record RowOptimiser(
    double[] weights, List<Matrix> covariances, double baselineVariance, double noiseVariance) {
  private static final int MAX_STEPS = 1500;
  private static final int MIN_STEPS = 150;

  /** Bounds the steps times M N², and so the time, for long windows. */
  private static final double BUDGET = 4e10;

  private static final int COMPONENTS_PER_STEP = 2;
  private static final double STEP_SIZE = 0.25;
  private static final double MOMENTUM = 0.9;
  private static final double SCALE_MEMORY = 0.98;

  /** Improves on the rows of a modulator's first window. */
  public StoredRows improve(Modulator start, Workers workers, Feedback feedback) {
    double work = (double) start.lanes() * start.windowLength() * start.windowLength();
    int steps = (int) Math.max(MIN_STEPS, Math.min(MAX_STEPS, BUDGET / work));
    Sfc32 random = new Sfc32(start.seed(), -3, 0);
    Matrix first = start.matrix(0);
    Matrix rows =
        Matrix.build(first.rows(), first.columns(), (i, j) -> first.get(i, j) > 0 ? 1 : -1);
    Matrix velocity = Matrix.zeros(rows.rows(), rows.columns());
    double power = 0;
    try (Feedback.Task task = feedback.task("Optimising the rows", steps)) {
      for (int step = 0; step < steps; step++) {
        int[] drawn = IntStream.range(0, COMPONENTS_PER_STEP).map(i -> draw(random)).toArray();
        Matrix symbols = start.binary() ? binary(rows) : rows;
        Matrix descent =
            workers.map(drawn.length, i -> descent(symbols, covariances.get(drawn[i]))).stream()
                .reduce((sum, next) -> sum.add(1, next))
                .orElseThrow();
        velocity = velocity.scaled(MOMENTUM).add(1 - MOMENTUM, descent);
        power = SCALE_MEMORY * power + (1 - SCALE_MEMORY) * descent.dot(descent);
        double meanSquare =
            power / (1 - StrictMath.pow(SCALE_MEMORY, step + 1)) / (rows.rows() * rows.columns());
        double progress = (double) step / steps;
        move(rows, velocity, 1 / Math.sqrt(meanSquare + Double.MIN_NORMAL), progress * progress);
        task.advance(1);
      }
    }
    byte[][] chips = new byte[rows.rows()][rows.columns()];
    for (int lane = 0; lane < chips.length; lane++) {
      for (int chip = 0; chip < chips[lane].length; chip++) {
        chips[lane][chip] = (byte) (rows.get(lane, chip) > 0 ? 1 : -1);
      }
    }
    return new StoredRows(chips);
  }

  private static Matrix binary(Matrix rows) {
    return Matrix.build(rows.rows(), rows.columns(), (i, j) -> (rows.get(i, j) + 1) / 2);
  }

  private int draw(Sfc32 random) {
    double remaining = random.nextDouble();
    int component = 0;
    while (component + 1 < weights.length && remaining >= weights[component]) {
      remaining -= weights[component++];
    }
    return component;
  }

  /**
   * Minus half the gradient of log tr P in the rows A, which is G P / tr P. Here G = (A Σ Aᵀ +
   * noise)⁻¹ A Σ is the decoder, and P = Σ − Gᵀ A Σ its error's covariance.
   */
  private Matrix descent(Matrix rows, Matrix shape) {
    Matrix cross = Baseline.times(rows, shape, baselineVariance);
    Matrix decoder =
        Cholesky.of(cross.times(rows.transposed()).plusDiagonal(i -> noiseVariance))
            .inverse()
            .times(cross);
    double total = shape.trace() + baselineVariance * shape.rows();
    double error = Math.max(total - decoder.dot(cross), 1e-12 * total);
    return Baseline.times(decoder, shape, baselineVariance)
        .add(-1, decoder.times(decoder.transposed()).times(cross))
        .scaled(1 / error);
  }

  private static void move(Matrix rows, Matrix velocity, double scale, double outwards) {
    for (int lane = 0; lane < rows.rows(); lane++) {
      double[] row = rows.row(lane);
      double[] pull = velocity.row(lane);
      for (int chip = 0; chip < row.length; chip++) {
        double moved = row[chip] + STEP_SIZE * (scale * pull[chip] + outwards * row[chip]);
        row[chip] = Math.max(-1, Math.min(1, moved));
      }
    }
  }
}
