package rakeness.optimize;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import rakeness.numeric.Matrix;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * A user's one-sided power spectral density, taken as linear between its points and zero outside.
 *
 * @param frequencies rising, in cycles per sample
 * @param densities power per cycle per sample
 */
public record PsdTable(double[] frequencies, double[] densities) {
  private static final double NYQUIST = 0.5;
  private static final double ROUNDING = 1e-5;

  /**
   * Reads two columns as frequency and density, and a single column or row as densities evenly
   * spaced from 0 to the Nyquist frequency.
   *
   * @param sampleRateHz the rate that frequencies in hertz refer to; without it, a table that goes
   *     beyond 0.5 is taken to end at the Nyquist frequency
   * @param source the file, for messages
   */
  public static PsdTable of(Matrix table, @Nullable Double sampleRateHz, String source) {
    Matrix columns = table.rows() == 1 ? table : table.transposed();
    if (columns.rows() < 1 || columns.rows() > 2 || columns.columns() < 2) {
      throw refusal(
          source,
          Text.format("has %d rows of %d values", table.rows(), table.columns()),
          "give two or more rows of frequency and density, or of densities from 0 to Nyquist");
    }
    double[] densities = columns.row(columns.rows() - 1).clone();
    requireDensities(densities, source);
    double[] frequencies = new double[densities.length];
    int last = frequencies.length - 1;
    if (columns.rows() == 1) {
      Arrays.setAll(frequencies, i -> NYQUIST * i / last);
      return perSample(frequencies, densities, sampleRateHz == null ? 1 : sampleRateHz);
    }
    double[] given = columns.row(0);
    requireRising(given, source);
    double rate = sampleRateHz != null ? sampleRateHz : Math.max(1, given[last] / NYQUIST);
    if (given[last] > rate * NYQUIST * (1 + ROUNDING)) {
      throw refusal(
          source,
          "reaches " + Text.number(given[last]) + " Hz, beyond half the sample rate",
          "cut it at " + Text.number(rate * NYQUIST) + " Hz or correct --rate");
    }
    Arrays.setAll(frequencies, i -> given[i] / rate);
    return perSample(frequencies, densities, rate);
  }

  /** The Toeplitz correlation of windows of this length. Its diagonal is the signal's power. */
  public Matrix correlation(int length) {
    double[] lags = new double[length];
    Arrays.setAll(lags, this::autocorrelation);
    return Matrix.toeplitz(lags);
  }

  /** The exact cosine transform, segment by segment, so the result is positive semidefinite. */
  private double autocorrelation(int lag) {
    double sum = 0;
    for (int i = 1; i < frequencies.length; i++) {
      double width = frequencies[i] - frequencies[i - 1];
      double phase = Math.PI * lag * (frequencies[i] + frequencies[i - 1]);
      double sinc = Spectrum.sinc(width * lag);
      sum += width * (densities[i] + densities[i - 1]) / 2 * sinc * StrictMath.cos(phase);
      if (lag > 0) {
        double ramp = (StrictMath.cos(Math.PI * width * lag) - sinc) / (2 * Math.PI * lag);
        sum += (densities[i] - densities[i - 1]) * ramp * StrictMath.sin(phase);
      }
    }
    return sum;
  }

  private static PsdTable perSample(double[] frequencies, double[] densities, double rate) {
    return new PsdTable(frequencies, Arrays.stream(densities).map(d -> d * rate).toArray());
  }

  private static void requireDensities(double[] densities, String source) {
    for (int i = 0; i < densities.length; i++) {
      if (!(densities[i] >= 0) || Double.isInfinite(densities[i])) {
        throw refusal(
            source,
            "has the density " + Text.number(densities[i]) + " at point " + (i + 1),
            "give finite, non-negative power, not decibels");
      }
    }
    if (Arrays.stream(densities).allMatch(density -> density == 0)) {
      throw refusal(source, "is all zeros", "give that of a signal with power");
    }
  }

  private static void requireRising(double[] frequencies, String source) {
    for (int i = 0; i < frequencies.length; i++) {
      boolean ordered = i == 0 ? frequencies[i] >= 0 : frequencies[i] > frequencies[i - 1];
      if (!ordered || Double.isInfinite(frequencies[i])) {
        throw refusal(
            source,
            "has the frequency " + Text.number(frequencies[i]) + " at point " + (i + 1),
            "give a one-sided spectrum with frequencies that rise from 0 or above");
      }
    }
  }

  private static InputException refusal(String source, String fault, String remedy) {
    return new InputException("The spectrum in " + source + " " + fault + "; " + remedy + ".");
  }
}
