package rakeness.signal;

/**
 * How a waveform generator's clock runs against the converter's. The converter's sample n is the
 * stimulus at n + offsetSamples + n slipPpm / 10⁶.
 */
public record Drift(double slipPpm, double offsetSamples, Interpolation interpolation) {
  public static final Drift NONE = new Drift(0, 0, Interpolation.HOLD);

  /** Within this share of a sample from a step, a generator's output is not known. */
  private static final double SETTLING = 0.12;

  /** What a generator gives between two samples. */
  public enum Interpolation {
    /** The nearer one. */
    HOLD,
    LINEAR;

    /** Takes how far the place lies beyond the first of the two, from 0 to 1. */
    public double between(double first, double second, double beyond) {
      if (this == HOLD || beyond == 0) {
        return beyond < 0.5 ? first : second;
      }
      return first + beyond * (second - first);
    }
  }

  public double position(double sample) {
    return sample + offsetSamples + 1e-6 * slipPpm * sample;
  }

  /** Whether it adds up to a quarter of a sample over this many. */
  public boolean slipsOver(long samples) {
    return Math.abs(1e-6 * slipPpm * (double) samples) > 0.25;
  }

  public Drift later(double samples) {
    return new Drift(slipPpm, offsetSamples + samples, interpolation);
  }

  /** From the stimulus's samples back to the converter's. */
  public Drift inverse() {
    double scale = 1 / (1 + 1e-6 * slipPpm);
    return new Drift(-slipPpm * scale, -offsetSamples * scale, interpolation);
  }

  /** Whether these samples of the converter all stay clear of the generator's steps. */
  public boolean isSettled(long first, int count) {
    double one = position((double) first) - (double) first;
    double other = position((double) first + count) - (double) first - count;
    return interpolation != Interpolation.HOLD
        || Math.round(Math.min(one, other) - SETTLING)
            == Math.round(Math.max(one, other) + SETTLING);
  }
}
