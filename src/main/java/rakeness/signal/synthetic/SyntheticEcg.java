package rakeness.signal.synthetic;

import java.util.List;
import rakeness.numeric.Sfc32;
import rakeness.signal.Recording;
import rakeness.signal.SampleSource;
import rakeness.signal.SignalInfo;

/**
 * The noise-free ECG of Section VII-A, from the model of McSharry, Clifford, Tarassenko and Smith,
 * in millivolts. The same seed gives the same samples on every machine.
 */
public record SyntheticEcg(double sampleRateHz, int seed) {
  /** The paper's rate, which with N = 256 makes a window last one second. */
  public static final double PAPER_RATE_HZ = 256;

  private static final int WINDOW_STREAM = 0xEC60;
  private static final int BEAT_STREAM = 0xEC61;

  /** One of the paper's test signals: a heart of its own, caught at a random phase. */
  public double[] window(int index, int length) {
    Sfc32 random = new Sfc32(seed, index, WINDOW_STREAM);
    Heartbeat beat = new Heartbeat(random);
    double start = random.nextDouble() * beat.periodSeconds();
    double level = beat.advance(beat.steadyStart(), 0, start);
    double[] samples = new double[length];
    for (int i = 0; i < length; i++) {
      samples[i] = level;
      level = beat.advance(level, start + i / sampleRateHz, 1 / sampleRateHz);
    }
    return samples;
  }

  /** Windows 0 to {@code count - 1}, one per row. */
  public Recording windows(int count, int length) {
    return Recording.read(openWindows(count, length));
  }

  /** The samples of {@link #windows}, made as they are read. */
  public SampleSource openWindows(int count, int length) {
    return new Frames(info(List.of(length)), (long) count * length, index -> window(index, length));
  }

  /** A continuous recording, in which every beat draws its own shape and duration. */
  public Recording stream(int samples) {
    return Recording.read(open(samples));
  }

  /** The samples of {@link #stream}, made as they are read. */
  public SampleSource open(long samples) {
    return new Beats(samples);
  }

  /** What is known of the samples, for a stream (no shape) or for windows. */
  public SignalInfo info(List<Integer> frameShape) {
    return new SignalInfo("synthetic ECG", "ECG", "mV", sampleRateHz, frameShape);
  }

  private final class Beats implements SampleSource {
    private final long length;
    private final Sfc32 random = new Sfc32(seed, 0, BEAT_STREAM);
    private Heartbeat beat = new Heartbeat(random);
    private double level = beat.steadyStart();
    private double time;
    private long position;

    Beats(long length) {
      this.length = length;
    }

    @Override
    public SignalInfo info() {
      return SyntheticEcg.this.info(List.of());
    }

    @Override
    public long length() {
      return length;
    }

    @Override
    public int read(double[] buffer, int offset, int count) {
      int available = (int) Math.min(count, length - position);
      for (int i = 0; i < available; i++) {
        buffer[offset + i] = level;
        advance(1 / sampleRateHz);
      }
      position += available;
      return available;
    }

    private void advance(double seconds) {
      double left = seconds;
      while (time + left >= beat.periodSeconds()) {
        double rest = beat.periodSeconds() - time;
        level = beat.advance(level, time, rest);
        left -= rest;
        time = 0;
        beat = new Heartbeat(random);
      }
      level = beat.advance(level, time, left);
      time += left;
    }

    @Override
    public void close() {}
  }
}
