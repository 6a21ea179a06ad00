package rakeness.signal;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/** Brings a recording to another unit and sample rate as it is read. */
public final class Conversion {
  /** Rates this close count as equal: the difference is the rounding of a file's times. */
  private static final double RATE_TOLERANCE = 1e-5;

  private Conversion() {}

  /**
   * The source in that unit and at that rate. An empty unit or a null rate, on either side, leaves
   * that property alone. The result closes the source, and so does a refusal.
   */
  public static SampleSource to(
      SampleSource source, String unit, @Nullable Double rateHz, Feedback feedback) {
    try {
      return toRate(toUnit(source, unit, feedback), rateHz, feedback);
    } catch (InputException e) {
      source.close();
      throw e;
    }
  }

  private static SampleSource toUnit(SampleSource source, String unit, Feedback feedback) {
    SignalInfo info = source.info();
    if (unit.isEmpty() || info.unit().isEmpty() || unit.equals(info.unit())) {
      return source;
    }
    OptionalDouble factor = Units.factor(info.unit(), unit);
    if (factor.isEmpty()) {
      throw new InputException(
          Text.format(
              "%s is in %s, which cannot be converted to %s with certainty; choose another"
                  + " --channel, or give the true unit with --unit.",
              info.source(), info.unit(), unit));
    }
    if (factor.getAsDouble() != 1) {
      feedback.warn(Text.format("Converted %s from %s to %s.", info.source(), info.unit(), unit));
    }
    return new Scaled(source, info.withUnit(unit), factor.getAsDouble());
  }

  private static SampleSource toRate(
      SampleSource source, @Nullable Double rateHz, Feedback feedback) {
    SignalInfo info = source.info();
    Double ownHz = info.sampleRateHz();
    if (rateHz == null || ownHz == null || Math.abs(ownHz / rateHz - 1) <= RATE_TOLERANCE) {
      return source;
    }
    String rates = Text.format("from %s Hz to %s Hz", Text.number(ownHz), Text.number(rateHz));
    if (!info.isStream()) {
      throw new InputException(
          Text.format(
              "%s holds separate windows, which cannot be resampled %s; give a continuous"
                  + " recording, or correct the rate with --rate.",
              info.source(), rates));
    }
    if (Math.max(ownHz / rateHz, rateHz / ownHz) > Resampler.MAX_RATIO) {
      throw new InputException(
          Text.format(
              "%s would be resampled %s, more than %d times; check that it is the right file, or"
                  + " correct its rate with --rate.",
              info.source(), rates, Resampler.MAX_RATIO));
    }
    feedback.warn(Text.format("Resampled %s %s.", info.source(), rates));
    return new Resampler(source, ownHz, rateHz);
  }

  private record Scaled(SampleSource source, SignalInfo info, double factor)
      implements SampleSource {
    @Override
    public long length() {
      return source.length();
    }

    @Override
    public int read(double[] buffer, int offset, int count) {
      int read = source.read(buffer, offset, count);
      for (int i = offset; i < offset + read; i++) {
        buffer[i] *= factor;
      }
      return read;
    }

    @Override
    public boolean nanMeansGap() {
      return source.nanMeansGap();
    }

    @Override
    public void close() {
      source.close();
    }
  }
}
