package rakeness.experiment;

/** The mean SNR over consecutive blocks of a signal that arrives in pieces of any length. */
final class BlockSnr {
  private final double[] original;
  private final double[] estimate;
  private int filled;
  private double sum;
  private long blocks;

  BlockSnr(int blockSamples) {
    original = new double[blockSamples];
    estimate = new double[blockSamples];
  }

  /** Constant blocks, those with a gap and a short last one are left out. */
  BlockSnr add(double[] truth, double[] decoded) {
    for (int done = 0, step; done < truth.length; done += step) {
      step = Math.min(truth.length - done, original.length - filled);
      System.arraycopy(truth, done, original, filled, step);
      System.arraycopy(decoded, done, estimate, filled, step);
      filled = (filled + step) % original.length;
      double snr = filled == 0 ? Scores.snrDb(original, estimate) : Double.NaN;
      if (!Double.isNaN(snr)) {
        sum += snr;
        blocks++;
      }
    }
    return this;
  }

  /** NaN without a block. */
  double meanDb() {
    return sum / (double) blocks;
  }
}
