package rakeness.experiment;

import java.util.List;
import rakeness.decode.Estimate;
import rakeness.numeric.Vectors;

/** Gathers how well one recording was reconstructed, a window at a time. */
public final class Scores {
  /** Keeps one exact window from making the mean infinite. */
  private static final double MAX_SNR_DB = 200;

  /**
   * The figures of a recording, or their means over recordings. One that has no basis is NaN.
   *
   * @param windows how many windows ARSNR is the mean of
   * @param arsnrDb the mean of the windows' {@link #snrDb}
   * @param prdPercent 100 ‖x − x̂‖ / ‖x‖ over the recording
   * @param prdnPercent the same with the recording's mean taken out of the denominator
   * @param errorEstimatedShare the share of windows whose estimated error norm is within a factor
   *     of two of the true one
   */
  public record Summary(
      long windows,
      double arsnrDb,
      double prdPercent,
      double prdnPercent,
      double errorEstimatedShare) {

    /** Each recording that has a score counts alike, whatever its length. */
    public static Summary mean(List<Summary> all) {
      List<Summary> scored = all.stream().filter(one -> one.windows > 0).toList();
      double count = scored.size();
      return new Summary(
          scored.stream().mapToLong(Summary::windows).sum(),
          scored.stream().mapToDouble(Summary::arsnrDb).sum() / count,
          scored.stream().mapToDouble(Summary::prdPercent).sum() / count,
          scored.stream().mapToDouble(Summary::prdnPercent).sum() / count,
          scored.stream().mapToDouble(Summary::errorEstimatedShare).sum() / count);
    }
  }

  private final int windowLength;
  private long windows;
  private double snrSum;
  private long estimated;
  private long estimatedWell;
  private long samples;
  private double mean;
  private double deviationEnergy;
  private double errorEnergy;

  public Scores(int windowLength) {
    this.windowLength = windowLength;
  }

  /** 10 log₁₀(‖x − mean‖² / ‖x − x̂‖²), or NaN if x is constant or either has a gap. */
  public static double snrDb(double[] original, double[] estimate) {
    double[] error = Vectors.difference(original, estimate);
    double[] shape = Vectors.centred(original);
    double energy = Vectors.dot(shape, shape);
    if (energy <= 1e-24 * Vectors.dot(original, original)) {
      return Double.NaN;
    }
    return Math.min(MAX_SNR_DB, 10 * Math.log10(energy / Vectors.dot(error, error)));
  }

  /** Adds a window. One with a gap counts for nothing, and a short last one for PRD alone. */
  public void add(double[] original, Estimate estimate) {
    double[] error = Vectors.difference(original, estimate.samples());
    double energy = Vectors.dot(error, error);
    if (Double.isNaN(energy)) {
      return;
    }
    errorEnergy += energy;
    for (double sample : original) {
      double step = sample - mean;
      mean += step / (double) ++samples;
      deviationEnergy += step * (sample - mean);
    }
    double snr = snrDb(original, estimate.samples());
    if (original.length == windowLength && !Double.isNaN(snr)) {
      windows++;
      snrSum += snr;
      double ratio = estimate.errorNorm() / Math.sqrt(energy);
      estimated += Double.isNaN(estimate.errorNorm()) ? 0 : 1;
      estimatedWell += ratio >= 0.5 && ratio <= 2 ? 1 : 0;
    }
  }

  public Summary summary() {
    return new Summary(
        windows,
        snrSum / (double) windows,
        100 * Math.sqrt(errorEnergy / (deviationEnergy + (double) samples * mean * mean)),
        100 * Math.sqrt(errorEnergy / deviationEnergy),
        (double) estimatedWell / (double) estimated);
  }
}
