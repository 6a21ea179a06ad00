package rakeness.signal.synthetic;

import java.util.function.IntFunction;
import rakeness.signal.SampleSource;
import rakeness.signal.SignalInfo;

/** Numbered windows or images, made one at a time as they are read. */
final class Frames implements SampleSource {
  private final SignalInfo info;
  private final long length;
  private final IntFunction<double[]> maker;
  private double[] frame = {};
  private int used;
  private int made;
  private long position;

  /** Takes the number of samples in all, which may end within a frame. */
  Frames(SignalInfo info, long length, IntFunction<double[]> maker) {
    this.info = info;
    this.length = length;
    this.maker = maker;
  }

  @Override
  public SignalInfo info() {
    return info;
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public int read(double[] buffer, int offset, int wanted) {
    int given = 0;
    for (; given < wanted && position < length; position++) {
      if (used == frame.length) {
        frame = maker.apply(made++);
        used = 0;
      }
      buffer[offset + given++] = frame[used++];
    }
    return given;
  }

  @Override
  public void close() {}
}
