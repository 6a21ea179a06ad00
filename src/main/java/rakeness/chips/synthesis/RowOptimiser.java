package rakeness.chips.synthesis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import rakeness.chips.Modulator;
import rakeness.chips.StoredRows;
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
 * @param covariances those of one window, or of a span of several that share the rows
 * @param baselineVariance that of an offset on top of each covariance
 * @param noiseVariance that of one measurement
 */
public record RowOptimiser(
    double[] weights, List<Matrix> covariances, double baselineVariance, double noiseVariance) {
  private static final int MAX_STEPS = 1500;
  private static final int MIN_STEPS = 150;

  /** Bounds the steps times M N², and so the time, for long windows. */
  private static final double BUDGET = 4e10;

  /** Over a span, each step learns from every window, so a small prior needs fewer steps. */
  private static final int STEPS_PER_COMPONENT = 24;

  /** Few chips settle soon, in one of many local optima, so the steps go into several attempts. */
  private static final int STEPS_PER_CHIP = 2;

  private static final int COMPONENTS_PER_STEP = 2;
  private static final double STEP_SIZE = 0.25;
  private static final double MOMENTUM = 0.9;
  private static final double SCALE_MEMORY = 0.98;

  /** Improves on the rows of a modulator's first window. */
  public StoredRows improve(Modulator start, Workers workers, Feedback feedback) {
    int span = covariances.get(0).rows();
    boolean spans = span > start.windowLength();
    int most = spans ? Math.min(MAX_STEPS, STEPS_PER_COMPONENT * weights.length) : MAX_STEPS;
    double work = (double) start.lanes() * span * span;
    int budget = (int) Math.max(MIN_STEPS, Math.min(most, BUDGET / work));
    int starts =
        spans
            ? Math.max(
                1,
                budget / Math.max(MIN_STEPS, STEPS_PER_CHIP * start.lanes() * start.windowLength()))
            : 1;
    List<Matrix> results = new ArrayList<>();
    try (Feedback.Task task = feedback.task("Optimising the rows", budget - budget % starts)) {
      for (int attempt = 0; attempt < starts; attempt++) {
        results.add(
            descend(start, new Sfc32(start.seed(), -3, attempt), budget / starts, workers, task));
      }
    }
    Matrix rows = starts == 1 ? results.get(0) : best(results, start.binary(), workers);

    byte[][] chips = new byte[rows.rows()][rows.columns()];
    for (int lane = 0; lane < chips.length; lane++) {
      for (int chip = 0; chip < chips[lane].length; chip++) {
        chips[lane][chip] = (byte) (rows.get(lane, chip) > 0 ? 1 : -1);
      }
    }
    return new StoredRows(chips);
  }

  private Matrix descend(
      Modulator start, Sfc32 random, int steps, Workers workers, Feedback.Task task) {
    Matrix rows = signs(start.matrix(0));
    Matrix velocity = Matrix.zeros(rows.rows(), rows.columns());
    double power = 0;
    for (int step = 0; step < steps; step++) {
      int[] drawn = IntStream.range(0, COMPONENTS_PER_STEP).map(i -> draw(random)).toArray();
      Matrix symbols = start.binary() ? binary(rows) : rows;
      Matrix descent =
          workers.map(drawn.length, i -> error(symbols, drawn[i]).descent()).stream()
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
    return signs(rows);
  }

  private Matrix best(List<Matrix> results, boolean binary, Workers workers) {
    List<Double> costs =
        workers.map(results.size(), i -> cost(binary ? binary(results.get(i)) : results.get(i)));

    return results.get(costs.indexOf(Collections.min(costs)));
  }

  private double cost(Matrix rows) {
    return IntStream.range(0, weights.length)
        .mapToDouble(k -> weights[k] * StrictMath.log(error(rows, k).energy()))
        .sum();
  }

  private PosteriorError error(Matrix rows, int component) {
    return new PosteriorError(rows, covariances.get(component), baselineVariance, noiseVariance);
  }

  private static Matrix signs(Matrix rows) {
    return Matrix.build(rows.rows(), rows.columns(), (i, j) -> rows.get(i, j) > 0 ? 1 : -1);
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
