package rakeness.signal.synthetic;

import java.util.function.IntFunction;
import rakeness.signal.SampleSource;
import rakeness.signal.SignalInfo;

/** Numbered windows or images, made one at a time as they are read. */
final class Frames implements SampleSource {
  private final SignalInfo info;
  private final int count;
  private final IntFunction<double[]> maker;
  private double[] frame = {};
  private int used;
  private int made;

  Frames(SignalInfo info, int count, IntFunction<double[]> maker) {
    this.info = info;
    this.count = count;
    this.maker = maker;
  }

  @Override
  public SignalInfo info() {
    return info;
  }

  @Override
  public long length() {
    return (long) count * info.frameLength();
  }

  @Override
  public int read(double[] buffer, int offset, int wanted) {
    int given = 0;
    while (given < wanted && (used < frame.length || made < count)) {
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
