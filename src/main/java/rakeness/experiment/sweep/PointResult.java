package rakeness.experiment.sweep;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rakeness.experiment.Interval;
import rakeness.experiment.SamplingComparison;

/** The trials at one point. */
public record PointResult(Point point, List<Trial> trials) {
  private static final Comparator<PointResult> BY_QUALITY =
      Comparator.comparingDouble(result -> result.arsnrDb().mean());

  public Interval arsnrDb() {
    return Interval.of(trials.stream().mapToDouble(Trial::arsnrDb).toArray());
  }

  /** The share of the trials that reach the target, or NaN without one. */
  public double yieldAt(@Nullable Double targetDb) {
    return targetDb == null
        ? Double.NaN
        : (double) trials.stream().filter(trial -> trial.arsnrDb() >= targetDb).count()
            / trials.size();
  }

  public Trial bestTrial() {
    return trials.stream().max(Comparator.comparingDouble(Trial::arsnrDb)).orElseThrow();
  }

  /**
   * The point of the highest mean ARSNR. With a target that some points reach, it is the best of
   * those that need the fewest bits for a window.
   */
  public static PointResult best(List<PointResult> results, @Nullable Double targetDb) {
    return fewestBits(results, targetDb)
        .orElseGet(() -> results.stream().max(BY_QUALITY).orElseThrow());
  }

  /** Of the points that reach the target, the best of those whose codes take the fewest bits. */
  public static Optional<PointResult> fewestBits(
      List<PointResult> results, @Nullable Double targetDb) {
    return least(results, targetDb, Comparator.comparingInt(PointResult::bitsPerWindow));
  }

  /** Of the points that reach the target, one with the fewest lanes, and then the fewest bits. */
  public static Optional<PointResult> fewestLanes(
      List<PointResult> results, @Nullable Double targetDb) {
    return least(
        results,
        targetDb,
        Comparator.comparingInt(PointResult::lanes).thenComparingInt(PointResult::bitsPerWindow));
  }

  private static Optional<PointResult> least(
      List<PointResult> results, @Nullable Double targetDb, Comparator<PointResult> cost) {
    return results.stream()
        .filter(result -> targetDb != null && result.arsnrDb().mean() >= targetDb)
        .min(cost.thenComparing(BY_QUALITY.reversed()));
  }

  /** The mean of the trials' comparisons. If none has one, its figures are NaN. */
  public SamplingComparison comparison() {
    List<SamplingComparison> known =
        trials.stream().map(Trial::comparison).filter(Objects::nonNull).toList();
    return known.isEmpty() ? SamplingComparison.UNKNOWN : SamplingComparison.mean(known);
  }

  public int lanes() {
    return point.setup().request().lanes();
  }

  private int bitsPerWindow() {
    return lanes() * point.setup().request().adcBits();
  }
}
