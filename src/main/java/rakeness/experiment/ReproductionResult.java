package rakeness.experiment;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import rakeness.design.Design;

/**
 * What a reproduction found.
 *
 * @param design the rakeness side's design, at the best r
 * @param search how each r scored on the validation signals; empty if there was only one
 * @param points with the ℓ1 decoder
 */
public record ReproductionResult(
    Reproduction.Settings settings,
    String device,
    Design design,
    List<Candidate> search,
    List<Comparison> points,
    List<Comparison> mixturePoints,
    Examples examples) {

  /** A value of r, and its mean ARSNR over the three smallest M. */
  public record Candidate(double r, double validationDb) {}

  /** The first test signals, and what the ℓ1 decoder made of them from M measurements. */
  public record Examples(
      int m, List<double[]> originals, List<double[]> iid, List<double[]> rakeness) {}

  /** The smallest M at which one side's ARSNR exceeds the intrinsic SNR, if there is one. */
  public @Nullable Integer denoisesFrom(ToDoubleFunction<Comparison> side) {
    return points.stream()
        .filter(point -> side.applyAsDouble(point) > settings.snrDb())
        .map(Comparison::m)
        .findFirst()
        .orElse(null);
  }
}
