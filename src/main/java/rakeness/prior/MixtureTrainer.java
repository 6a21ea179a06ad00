package rakeness.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Mahalanobis;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;
import rakeness.numeric.SymmetricEigen;
import rakeness.numeric.Vectors;
import rakeness.support.Feedback;
import rakeness.support.Views;
import rakeness.support.Workers;

/**
 * Fits a mixture of full-covariance components by classification EM (Celeux and Govaert, 1992).
 *
 * <p>The iterations run on the windows' leading principal components and on a subset, where they
 * are cheap. One last pass then sorts all windows, and fits each component at full size.
 */
public final class MixtureTrainer {
  private static final int FEATURES = 64;
  private static final int ITERATIONS = 20;
  private static final int SUBSET_PER_COMPONENT = 1500;
  private static final int BATCH = 512;

  /** How many windows' worth of the overall covariance is blended into each component. */
  private static final double SHRINKAGE_WINDOWS = 10;

  /** Keeps covariances positive definite; a share of the mean variance. */
  private static final double RIDGE = 1e-6;

  /** A window's component, and its weight there: windows of high gain count for less. */
  private record Member(int window, int component, double weight) {}

  private record Scorer(Mahalanobis distance, double logScale) {}

  private final Workers workers;
  private final Feedback.Task progress;

  private MixtureTrainer(Workers workers, Feedback.Task progress) {
    this.workers = workers;
    this.progress = progress;
  }

  /**
   * Fits at most this many components.
   *
   * @param windows may be a view that makes each window on demand
   */
  public static Mixture train(
      List<double[]> windows, int components, int seed, Workers workers, Feedback feedback) {
    return train(windows, components, windows.size(), seed, workers, feedback);
  }

  /** The same, with at most this many of the windows in the iterations. */
  public static Mixture train(
      List<double[]> windows,
      int components,
      int iterated,
      int seed,
      Workers workers,
      Feedback feedback) {
    try (Feedback.Task task = feedback.task("Training the prior", ITERATIONS + 2)) {
      return new MixtureTrainer(workers, task)
          .train(windows, components, iterated, new Sfc32(seed, -1, 0));
    }
  }

  private Mixture train(List<double[]> windows, int components, int iterated, Sfc32 random) {
    List<double[]> subset =
        Views.evenly(windows, Math.min(iterated, components * SUBSET_PER_COMPONENT));
    Gaussian overall = Gaussian.fit(Views.evenly(windows, 20_000));
    SymmetricEigen axes = SymmetricEigen.of(overall.covariance());
    double ridge = RIDGE * Vectors.mean(axes.values());
    int size = Math.min(FEATURES, axes.values().length);
    double[] spread = new double[size];
    Arrays.setAll(spread, i -> Math.sqrt(Math.max(axes.values()[i], 0) + ridge));
    Matrix toFeatures =
        Matrix.build(axes.values().length, size, (n, i) -> axes.vectors().get(i, n) / spread[i]);

    List<double[]> features = project(subset, overall.mean(), toFeatures);
    Matrix white = Matrix.identity(size);
    Mixture reduced = fit(features, seedClusters(features, spread, components, random), white);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      List<Scorer> scorers = scorers(reduced);
      reduced =
          fit(
              features,
              inBatches(features, (batch, first) -> assign(scorers, batch, first)),
              white);
      progress.advance(1);
    }
    List<Scorer> scorers = scorers(reduced);
    List<Member> members =
        inBatches(
            windows,
            (batch, first) -> assign(scorers, features(batch, overall.mean(), toFeatures), first));
    progress.advance(1);
    return fit(windows, members, overall.covariance().plusDiagonal(i -> ridge));
  }

  private List<double[]> project(List<double[]> windows, double[] mean, Matrix toFeatures) {
    return inBatches(windows, (batch, first) -> features(batch, mean, toFeatures));
  }

  private static List<double[]> features(List<double[]> batch, double[] mean, Matrix toFeatures) {
    Matrix centred = Matrix.of(batch.stream().map(w -> Vectors.difference(w, mean)).toList());
    Matrix product = toFeatures.transposed().times(centred.transposed()).transposed();
    return IntStream.range(0, product.rows()).mapToObj(product::row).toList();
  }

  /** Groups windows by shape around centres picked as in k-means++. */
  private static List<Member> seedClusters(
      List<double[]> features, double[] spread, int components, Sfc32 random) {
    Matrix shapes =
        Matrix.build(features.size(), spread.length, (t, i) -> features.get(t)[i] * spread[i]);
    for (int t = 0; t < shapes.rows(); t++) {
      double[] shape = shapes.row(t);
      Vectors.scale(shape, 1 / Math.sqrt(Vectors.dot(shape, shape) + Double.MIN_NORMAL));
    }
    double[] distance = new double[shapes.rows()];
    Arrays.fill(distance, 2);
    int[] nearest = new int[shapes.rows()];
    for (int k = 0; k < components; k++) {
      double remaining = random.nextDouble() * Vectors.sum(distance);
      int centre = 0;
      while (centre + 1 < distance.length && remaining >= distance[centre]) {
        remaining -= distance[centre++];
      }
      double[] cosines = shapes.times(shapes.row(centre));
      for (int t = 0; t < distance.length; t++) {
        if (1 - cosines[t] < distance[t]) {
          distance[t] = Math.max(1 - cosines[t], 0);
          nearest[t] = k;
        }
      }
    }
    return IntStream.range(0, nearest.length).mapToObj(t -> new Member(t, nearest[t], 1)).toList();
  }

  private List<Scorer> scorers(Mixture mixture) {
    return workers.map(
        mixture.weights().length,
        k -> {
          Gaussian component = mixture.components().get(k);
          Cholesky factor = Cholesky.of(component.covariance());
          double logScale = StrictMath.log(mixture.weights()[k]) - factor.logDeterminant() / 2;
          return new Scorer(new Mahalanobis(component.mean(), factor), logScale);
        });
  }

  private static List<Member> assign(List<Scorer> scorers, List<double[]> batch, int first) {
    Mahalanobis.Points points = new Mahalanobis.Points(Matrix.of(batch).transposed());
    int size = batch.get(0).length;
    Member[] members = new Member[batch.size()];
    double[] best = new double[batch.size()];
    for (int k = 0; k < scorers.size(); k++) {
      float[] distances = scorers.get(k).distance().squaredDistances(points);
      for (int t = 0; t < distances.length; t++) {
        double score = scorers.get(k).logScale() + HeavyTails.logKernel(distances[t], size);
        if (k == 0 || score > best[t]) {
          best[t] = score;
          members[t] = new Member(first + t, k, 1 / HeavyTails.gain(distances[t], size));
        }
      }
    }
    return List.of(members);
  }

  /** The M step. A component that has no members is dropped. */
  private Mixture fit(List<double[]> points, List<Member> members, Matrix overall) {
    List<List<Member>> groups =
        List.copyOf(
            members.stream()
                .collect(
                    Collectors.groupingBy(Member::component, TreeMap::new, Collectors.toList()))
                .values());
    double[] weights =
        groups.stream().mapToDouble(g -> (double) g.size() / members.size()).toArray();
    return new Mixture(
        weights, workers.map(groups.size(), k -> fitOne(points, groups.get(k), overall)), 0);
  }

  private static Gaussian fitOne(List<double[]> points, List<Member> group, Matrix overall) {
    Gaussian fitted =
        Gaussian.fit(
            Views.of(group.size(), i -> points.get(group.get(i).window())),
            group.stream().mapToDouble(Member::weight).toArray());
    double share = SHRINKAGE_WINDOWS / (SHRINKAGE_WINDOWS + group.size());
    return new Gaussian(fitted.mean(), fitted.covariance().scaled(1 - share).add(share, overall));
  }

  private interface BatchJob<T> {
    List<T> apply(List<double[]> batch, int first);
  }

  private <T> List<T> inBatches(List<double[]> points, BatchJob<T> job) {
    List<T> results = new ArrayList<>(points.size());
    workers
        .map(
            (points.size() + BATCH - 1) / BATCH,
            b ->
                job.apply(
                    points.subList(b * BATCH, Math.min(points.size(), (b + 1) * BATCH)), b * BATCH))
        .forEach(results::addAll);
    return results;
  }
}
