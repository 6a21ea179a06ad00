package rakeness.signal;

/**
 * One channel's samples in physical units, read once from start to end. Rows and images follow one
 * another in row-major order. See {@link #nanMeansGap} for what NaN stands for.
 */
public interface SampleSource extends AutoCloseable {
  SignalInfo info();

  /** The number of samples, or -1 if it is not known before the end. */
  long length();

  /** Reads up to {@code count} samples and says how many; fewer only at the end. */
  int read(double[] buffer, int offset, int count);

  /**
   * Whether NaN marks a gap that the file's format declares, such as an invalid sample or a pause
   * in the recording. Otherwise it is only a value that the file holds.
   */
  default boolean nanMeansGap() {
    return false;
  }

  @Override
  void close();
}
