package rakeness.design.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rakeness.design.Shape;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.prior.Gaussian;
import rakeness.prior.Mixture;
import rakeness.prior.MixtureTrainer;
import rakeness.signal.TrainingSet;
import rakeness.support.Feedback;
import rakeness.support.Views;
import rakeness.support.Workers;

/** Sizes and trains a design's prior. */
public final class PriorTraining {
  private static final int MAX_COMPONENTS = 64;

  /** Separate windows per component in streams, rows and images. Rows alone are not shifted. */
  private static final List<Integer> WINDOWS_EACH = List.of(2, 128, 16);

  /** Keeps the covariances of long windows within 32 MiB on disk. */
  public static final int MAX_COVARIANCE_ELEMENTS = 1 << 24;

  /** Multiplications in the last M step, which bounds its time whatever the window length. */
  private static final long FITTING_BUDGET = 1L << 36;

  private static final int MAX_WINDOWS = 1 << 20;

  private PriorTraining() {}

  /**
   * Trains the prior of the set's windows.
   *
   * @param coarseness divides the most components, and its square the most windows
   * @param thinning divides the windows that find the components, though all of them fit those
   */
  public static Mixture train(
      TrainingSet set, int coarseness, int thinning, int seed, Workers workers, Feedback feedback) {
    int elements = set.windowLength() * set.windowLength();
    int affordable = Math.min(MAX_COMPONENTS, MAX_COVARIANCE_ELEMENTS / elements) / coarseness;
    int each = WINDOWS_EACH.get(set.info().frameShape().size());
    int components = Math.max(1, Math.min(affordable, set.separateWindows() / each));
    List<double[]> windows =
        set.windows(
            (int) Math.min(MAX_WINDOWS, FITTING_BUDGET / elements) / (coarseness * coarseness));
    if (!hasBaseline(set)) {
      List<double[]> images =
          ShiftedImages.of(windows, Shape.of(set.info().frameShape(), set.windowLength()));
      return stored(MixtureTrainer.train(images, components, seed, workers, feedback), 0, 0);
    }
    List<double[]> shapes = Views.of(windows.size(), t -> Vectors.centred(windows.get(t)));
    Mixture mixture =
        MixtureTrainer.train(
            shapes,
            components,
            Math.max(components, shapes.size() / thinning),
            seed,
            workers,
            feedback);
    Gaussian level =
        Gaussian.fit(
            Views.evenly(windows, 20_000).stream()
                .map(w -> new double[] {Vectors.mean(w)})
                .toList());
    // Another recording may sit on a baseline that training never saw, so allow for a wide one.
    double power = mixture.collapsed().covariance().trace() / set.windowLength();
    return stored(mixture, level.mean()[0], 10 * (level.covariance().get(0, 0) + power));
  }

  /** Signals in time ride on a baseline that says nothing of their shape. Images do not. */
  public static boolean hasBaseline(TrainingSet set) {
    return set.info().frameShape().size() < 2;
  }

  /**
   * The prior on a baseline, in the single precision of the design file, so that a design decodes
   * alike before and after saving. The ridge outweighs that rounding.
   */
  public static Mixture stored(Mixture mixture, double level, double levelVariance) {
    int length = mixture.windowLength();
    List<Gaussian> components = new ArrayList<>();
    for (Gaussian shape : mixture.components()) {
      Matrix exact = shape.covariance();
      double ridge = 0x1p-23 * Math.sqrt(exact.dot(exact) / length);
      Matrix lifted = exact.plusDiagonal(i -> ridge);
      components.add(
          new Gaussian(
              Arrays.stream(shape.mean()).map(value -> value + level).toArray(),
              Matrix.build(
                  length, length, (i, j) -> single(lifted.get(Math.max(i, j), Math.min(i, j))))));
    }
    return new Mixture(mixture.weights(), components, levelVariance);
  }

  private static double single(double value) {
    return (float) value;
  }
}
