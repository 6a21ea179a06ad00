package rakeness.signal;

import java.util.Arrays;

/** A source moved in time: later, behind a gap, or earlier, without its first samples. */
public final class Delayed implements SampleSource {
  private final SampleSource source;
  private final int delay;
  private int gapLeft;

  private Delayed(SampleSource source, int delay) {
    this.source = source;
    this.delay = delay;
    gapLeft = Math.max(0, delay);
    double[] skipped = new double[Math.max(0, -delay)];
    source.read(skipped, 0, skipped.length);
  }

  /** Closing the result closes the source. */
  public static SampleSource by(int samples, SampleSource source) {
    return samples == 0 ? source : new Delayed(source, samples);
  }

  @Override
  public SignalInfo info() {
    return source.info();
  }

  @Override
  public long length() {
    return source.length() < 0 ? -1 : Math.max(0, source.length() + delay);
  }

  @Override
  public int read(double[] buffer, int offset, int count) {
    int gap = Math.min(gapLeft, count);
    Arrays.fill(buffer, offset, offset + gap, Double.NaN);
    gapLeft -= gap;
    return gap + source.read(buffer, offset + gap, count - gap);
  }

  @Override
  public boolean nanMeansGap() {
    return delay > 0 || source.nanMeansGap();
  }

  @Override
  public void close() {
    source.close();
  }
}
