package rakeness.signal;

import java.util.Arrays;

/** One channel held in memory. */
public record Recording(SignalInfo info, double[] samples) {

  /** Reads what is left of a source. */
  public static Recording read(SampleSource source) {
    double[] samples = new double[1 << 12];
    int length = source.read(samples, 0, samples.length);
    while (length == samples.length) {
      samples = Arrays.copyOf(samples, Math.multiplyExact(length, 2));
      length += source.read(samples, length, samples.length - length);
    }
    return new Recording(source.info(), Arrays.copyOf(samples, length));
  }

  public SampleSource open() {
    return new SampleSource() {
      private int position;

      @Override
      public SignalInfo info() {
        return info;
      }

      @Override
      public long length() {
        return samples.length;
      }

      @Override
      public int read(double[] buffer, int offset, int count) {
        int available = Math.min(count, samples.length - position);
        System.arraycopy(samples, position, buffer, offset, available);
        position += available;
        return available;
      }

      @Override
      public boolean nanMeansGap() {
        return true;
      }

      @Override
      public void close() {}
    };
  }
}
