package rakeness.experiment.sweep;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rakeness.experiment.Interval;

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
    return results.stream()
        .filter(result -> targetDb != null && result.arsnrDb().mean() >= targetDb)
        .min(
            Comparator.comparingInt(PointResult::bitsPerWindow)
                .thenComparing(BY_QUALITY.reversed()))
        .orElseGet(() -> results.stream().max(BY_QUALITY).orElseThrow());
  }

  private int bitsPerWindow() {
    return point.setup().request().lanes() * point.setup().request().adcBits();
  }
}
