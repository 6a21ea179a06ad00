package rakeness.report;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.jspecify.annotations.Nullable;
import rakeness.numeric.Vectors;
import rakeness.signal.SignalInfo;

/**
 * The one-sided power density of a reconstruction, its reference and their difference, by Welch's
 * method with a Hann taper. Each segment's mean is taken out, and none reaches across a gap.
 */
public final class SignalSpectrum {
  private static final int MIN_SEGMENT = 8;
  private static final int MAX_SEGMENT = 1024;

  /** Overlap steadies a short average. A long one is steady without it, at half the cost. */
  private static final int OVERLAPPING_SEGMENTS = 64;

  /** How far below the highest bin the plot goes, so that an exact zero does not flatten it. */
  private static final double RANGE_DB = 140;

  private final SignalInfo info;
  private final double[] taper;
  private final Density reconstruction;
  private final Density reference;
  private final Density error;

  /** Takes the number of samples to expect, which sets the segments' length. */
  public SignalSpectrum(SignalInfo info, long samples) {
    this.info = info;
    taper =
        new double
            [(int) Math.max(MIN_SEGMENT, Math.min(MAX_SEGMENT, Long.highestOneBit(samples / 4)))];
    Arrays.setAll(taper, n -> 1 - Math.cos(2 * Math.PI * n / taper.length));
    reconstruction = new Density();
    reference = new Density();
    error = new Density();
  }

  /** Takes the windows in order. */
  public void add(double[] samples, double @Nullable [] original) {
    reconstruction.add(samples);
    if (original != null) {
      reference.add(original);
      error.add(Vectors.difference(original, samples));
    }
  }

  public Plot plot() {
    Double known = info.sampleRateHz();
    double rate = known == null ? 1 : known;
    double[] frequencies = new double[taper.length / 2];
    Arrays.setAll(frequencies, bin -> (bin + 1) * rate / taper.length);
    String unit = info.unit().isEmpty() ? "1" : info.unit() + "²";
    Plot plot =
        known == null
            ? Plot.wide("Frequency (cycles per sample)", "Density (dB re " + unit + ")")
            : Plot.wide("Frequency (Hz)", "Density (dB re " + unit + "/Hz)");
    plot.line("reference", frequencies, reference.decibels(rate), Plot.PALE, 2.5);
    plot.line(
        "reconstruction", frequencies, reconstruction.decibels(rate), Plot.COLOURS.get(0), 1.3);
    plot.line("error", frequencies, error.decibels(rate), Plot.COLOURS.get(1), 1);
    return plot;
  }

  private final class Density {
    private final double[] segment = new double[taper.length];
    private final double[] power = new double[taper.length / 2];
    private int filled;
    private long segments;

    void add(double[] samples) {
      for (double sample : samples) {
        segment[filled] = sample;
        filled = Double.isFinite(sample) ? filled + 1 : 0;
        if (filled == segment.length) {
          transform();
          filled = ++segments < OVERLAPPING_SEGMENTS ? segment.length / 2 : 0;
          System.arraycopy(segment, segment.length - filled, segment, 0, filled);
        }
      }
    }

    private void transform() {
      double[] real = Vectors.centred(segment);
      double[] imaginary = new double[real.length];
      Arrays.setAll(real, n -> real[n] * taper[n]);
      FastFourierTransformer.transformInPlace(
          new double[][] {real, imaginary}, DftNormalization.STANDARD, TransformType.FORWARD);
      for (int bin = 1; bin <= power.length; bin++) {
        double sides = bin == power.length ? 1 : 2;
        power[bin - 1] += sides * (real[bin] * real[bin] + imaginary[bin] * imaginary[bin]);
      }
    }

    double[] decibels(double rate) {
      double scale = (double) segments * rate * Vectors.dot(taper, taper);
      double[] levels = Arrays.stream(power).map(sum -> 10 * Math.log10(sum / scale)).toArray();
      double floor = Arrays.stream(levels).max().orElseThrow() - RANGE_DB;
      return Arrays.stream(levels).map(level -> Math.max(level, floor)).toArray();
    }
  }
}
