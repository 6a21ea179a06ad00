package rakeness.decode.tones;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import rakeness.decode.tones.ToneModel.Fit;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.sensing.Sensing;

/**
 * Finds the tones in windows that share their rows. It adds the frequency that best matches the
 * residual, refines all frequencies together, and goes on until the residual is noise. The search
 * runs on decorrelated rows, or their few strong directions would decide every choice.
 */
final class ToneSearch {
  /**
   * Directions of the rows that are weaker than this share of the mean are not amplified further.
   */
  private static final double WEAKEST = 1e-3;

  /** A residual within this factor of the noise's energy ends the search. */
  private static final double NEAR_NOISE = 1.5;

  /** The search ends after this many tones in a row that explain no more than chance would. */
  private static final int PATIENCE = 8;

  private static final int SEARCH_STEPS = 4;
  private static final int FINAL_STEPS = 12;

  private final int[] used;
  private final double[] scales;
  private final Cholesky decorrelation;
  private final double decorrelatedNoise;
  private final ToneModel decorrelated;
  private final ToneModel weighted;
  private final FrequencyGrid grid;

  /** What the best of all frequencies seldom explains of pure noise, in units of its variance. */
  private final double chance;

  /** Uses those of the rows that pass the test and measure anything; if none does, the first. */
  ToneSearch(Sensing sensing, IntPredicate usable) {
    Matrix all = sensing.rows();
    int[] measuring =
        IntStream.range(0, all.rows())
            .filter(usable)
            .filter(i -> Vectors.dot(all.row(i), all.row(i)) > 0)
            .toArray();
    used = measuring.length == 0 ? new int[1] : measuring;
    scales =
        Arrays.stream(used).mapToDouble(i -> 1 / Math.sqrt(sensing.noiseVariance()[i])).toArray();
    Matrix rows =
        Matrix.build(used.length, all.columns(), (i, n) -> scales[i] * all.get(used[i], n));
    Matrix products = rows.rowProducts();
    double ridge = WEAKEST * products.trace() / used.length + 1e-30;
    decorrelation = Cholesky.of(products.plusDiagonal(i -> ridge));
    decorrelatedNoise = decorrelation.inverse().trace() / used.length;
    Matrix white = decorrelation.whiten(rows);
    decorrelated = new ToneModel(white.transposed());
    weighted = new ToneModel(rows.transposed());
    grid = new FrequencyGrid(white);
    chance = 2 * Math.log(all.columns()) + 6;
  }

  /** The model of the fits, in which each measurement's noise has a variance of 1. */
  ToneModel model() {
    return weighted;
  }

  /** The mean variance of the measurements' noise. */
  double noiseVariance() {
    return Arrays.stream(scales).map(scale -> 1 / (scale * scale)).average().orElseThrow();
  }

  /** A window's measurements as {@link #model} takes them. */
  double[] scaled(double[] measurements) {
    double[] values = Vectors.pick(measurements, used);
    Arrays.setAll(values, i -> scales[i] * values[i]);
    return values;
  }

  /** Scaled measurements in the signal's unit again. */
  double[] unscaled(double[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i] / scales[i]).toArray();
  }

  /**
   * The tone that explains most, alone. Short rows make some frequencies look alike, so it is
   * picked from all that the search finds, whose first guess can be wrong.
   */
  Fit one(double[] values) {
    double[] found = all(values).frequencies();
    return Arrays.stream(found.length == 0 ? new double[] {1} : found)
        .mapToObj(frequency -> weighted.fit(values, new double[] {frequency}, SEARCH_STEPS))
        .min(Comparator.comparingDouble(Fit::energy))
        .orElseThrow();
  }

  /**
   * As many tones as stand out from the noise. Each takes three measurements, and a quarter stay
   * free.
   */
  Fit all(double[] values) {
    double[] white = decorrelation.whiten(values);
    Fit fit = decorrelated.fit(white, new double[0], 0);
    Fit best = fit;
    double merit = 0;
    double bestMerit = 0;
    while (fit.freedom() - 3 >= Math.max(1, values.length / 4)
        && fit.energy() > NEAR_NOISE * decorrelatedNoise * fit.freedom()
        && (fit.tones() < best.tones() + PATIENCE || merit > bestMerit - 2 * chance)) {
      Fit next = withAnother(fit, white);
      merit += worth(next, fit);
      fit = next;
      if (merit > bestMerit) {
        best = fit;
        bestMerit = merit;
      }
    }
    return weighted.fit(values, pruned(best, white).frequencies(), FINAL_STEPS);
  }

  private Fit withAnother(Fit fit, double[] white) {
    double[] frequencies = Arrays.copyOf(fit.frequencies(), fit.tones() + 1);
    frequencies[fit.tones()] = grid.strongest(fit.residual());
    return decorrelated.fit(white, frequencies, SEARCH_STEPS);
  }

  /** By how much one more tone beats chance, as twice a log likelihood ratio. */
  private double worth(Fit more, Fit fewer) {
    return more.freedom()
            * StrictMath.log(
                (fewer.energy() + Double.MIN_NORMAL) / (more.energy() + Double.MIN_NORMAL))
        - chance;
  }

  /** A wrong early choice is left with no amplitude once the right tones are in. */
  private Fit pruned(Fit fit, double[] white) {
    if (fit.tones() == 0) {
      return fit;
    }
    int weakest =
        IntStream.range(0, fit.tones())
            .boxed()
            .min(Comparator.comparingDouble(fit::amplitude))
            .orElseThrow();
    int[] others = IntStream.range(0, fit.tones()).filter(tone -> tone != weakest).toArray();
    Fit fewer = decorrelated.fit(white, Vectors.pick(fit.frequencies(), others), SEARCH_STEPS);
    return worth(fit, fewer) > 0 ? fit : pruned(fewer, white);
  }
}
