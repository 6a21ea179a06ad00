package rakeness.signal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.NoSuchElementException;

/**
 * A signal as the windows of 16-bit codes that a device takes. A last, short window is filled up
 * with its final sample. Clipped samples are counted, and windows that hold a gap are remembered.
 */
public final class Stimulus implements Iterator<short[]> {
  private final SampleSource source;
  private final double sampleStep;
  private final long windowLimit;
  private final double[] window;
  private final BitSet gaps = new BitSet();
  private int buffered;
  private long windows;
  private long samples;
  private long clippedSamples;
  private double peak;
  private volatile long length = -1;

  /**
   * Reads from a source that stays the caller's to close.
   *
   * @param sampleStep the size of one code in the signal's unit
   * @param windowLimit the most windows to give
   */
  public Stimulus(SampleSource source, int windowLength, double sampleStep, long windowLimit) {
    Windows.requireLength(source.info(), windowLength);
    this.source = source;
    this.sampleStep = sampleStep;
    this.windowLimit = windowLimit;
    this.window = new double[windowLength];
  }

  @Override
  public boolean hasNext() {
    if (buffered == 0 && windows < windowLimit) {
      buffered = source.read(window, 0, window.length);
      if (buffered < window.length && length < 0) {
        length = samples + buffered;
      }
    }
    return buffered > 0;
  }

  @Override
  public short[] next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    short[] codes = new short[window.length];
    for (int i = 0; i < buffered; i++) {
      codes[i] = Double.isFinite(window[i]) ? quantise(window[i]) : skip(window[i], samples + i);
    }
    Arrays.fill(codes, buffered, codes.length, codes[buffered - 1]);
    samples += buffered;
    windows++;
    buffered = 0;
    return codes;
  }

  private short quantise(double sample) {
    long code = Math.round(sample / sampleStep);
    long limited = Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, code));
    clippedSamples += limited == code ? 0 : 1;
    peak = Math.max(peak, Math.abs(sample));
    return (short) limited;
  }

  private short skip(double sample, long position) {
    Windows.requireGap(source, sample, position);
    synchronized (gaps) {
      gaps.set(Math.toIntExact(windows));
    }
    return 0;
  }

  /** Whether a window already given held a gap, so that its measurement means nothing. */
  public boolean hasGap(long index) {
    synchronized (gaps) {
      return index < gaps.length() && gaps.get((int) index);
    }
  }

  public long windows() {
    return windows;
  }

  /** Samples read so far, without the filling. */
  public long samples() {
    return samples;
  }

  /** The signal's length once its end has been met, and -1 until then. Any thread may ask. */
  public long length() {
    return length;
  }

  public long clippedSamples() {
    return clippedSamples;
  }

  /** The largest magnitude so far, in the signal's unit. */
  public double peak() {
    return peak;
  }
}
