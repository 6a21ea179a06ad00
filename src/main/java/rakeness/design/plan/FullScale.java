package rakeness.design.plan;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.support.Workers;

/**
 * The converter's ranges, from what sample signals do to its rows.
 *
 * <p>The rail leaves headroom over the integrators' largest swing, unless that swing is a rare
 * artefact, which would then cost every other window its ADC resolution. The capacitor ratio is a
 * power of two, so the input's range takes up the slack; its 16 bits can afford that.
 *
 * @param sampleStep one sample code in the signal's unit
 */
record FullScale(double sampleStep, int gainShift) {
  private static final double HEADROOM = 1.5;
  private static final double COMMON_SHARE = 0.99;
  private static final double HEADROOM_OVER_COMMON = 2;
  private static final int BATCH = 256;

  /** Takes an input peak to scale the windows to, or null to take them as they are. */
  static FullScale of(
      Modulator modulator, List<double[]> windows, @Nullable Double inputPeak, Workers workers) {
    double[] swings = new double[windows.size()];
    double[] peaks = new double[windows.size()];
    Matrix fixed = modulator.matrix(0).transposed();
    workers.run(
        (windows.size() + BATCH - 1) / BATCH,
        batch -> {
          Matrix byChip = modulator.freshRows() ? modulator.matrix(batch).transposed() : fixed;
          for (int t = batch * BATCH; t < Math.min(swings.length, (batch + 1) * BATCH); t++) {
            double[] window = windows.get(t);
            swings[t] = swing(byChip, window);
            peaks[t] = Arrays.stream(window).map(Math::abs).max().orElseThrow();
          }
        });
    Arrays.sort(swings);
    double peak = Arrays.stream(peaks).max().orElseThrow();
    double common = swings[(int) (COMMON_SHARE * swings.length)];
    double rail = Math.min(HEADROOM * swings[swings.length - 1], HEADROOM_OVER_COMMON * common);
    double input = HEADROOM * peak;
    int shift = Math.max(0, Math.min(RomImage.MAX_GAIN_SHIFT, Math.getExponent(rail / input)));
    double scale = inputPeak == null ? 1 : inputPeak / peak;
    double inputFullScale = scale * Math.max(input, rail / (1 << shift));
    return new FullScale(inputFullScale / (1 << (RomImage.SAMPLE_BITS - 1)), shift);
  }

  /** The largest magnitude that any lane's running sum reaches. */
  private static double swing(Matrix byChip, double[] window) {
    double[] sums = new double[byChip.columns()];
    double[] largest = new double[sums.length];
    for (int chip = 0; chip < window.length; chip++) {
      Vectors.addScaled(sums, window[chip], byChip.row(chip));
      for (int lane = 0; lane < sums.length; lane++) {
        largest[lane] = Math.max(largest[lane], Math.abs(sums[lane]));
      }
    }
    return Arrays.stream(largest).max().orElseThrow();
  }
}
