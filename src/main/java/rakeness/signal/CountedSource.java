package rakeness.signal;

import java.util.concurrent.atomic.AtomicLong;

/** A source that counts the samples that have been read from it. */
public final class CountedSource implements SampleSource {
  private final SampleSource source;
  private final AtomicLong samples = new AtomicLong();

  /** The source stays the caller's to close. */
  public CountedSource(SampleSource source) {
    this.source = source;
  }

  public long samples() {
    return samples.get();
  }

  @Override
  public SignalInfo info() {
    return source.info();
  }

  @Override
  public long length() {
    return source.length();
  }

  @Override
  public int read(double[] buffer, int offset, int count) {
    int read = source.read(buffer, offset, count);
    samples.addAndGet(read);
    return read;
  }

  @Override
  public boolean nanMeansGap() {
    return source.nanMeansGap();
  }

  @Override
  public void close() {}
}
