package rakeness.signal;

/**
 * One channel's samples in physical units, read once from start to end. Rows and images follow one
 * another in row-major order. NaN marks a gap that the file's format declares as such.
 */
public interface SampleSource extends AutoCloseable {
  SignalInfo info();

  /** The number of samples, or -1 if it is not known before the end. */
  long length();

  /** Reads up to {@code count} samples and says how many; fewer only at the end. */
  int read(double[] buffer, int offset, int count);

  @Override
  void close();
}
