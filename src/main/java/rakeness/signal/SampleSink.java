package rakeness.signal;

/** A signal file being written. It appears on {@link #commit}; closing earlier discards it. */
public interface SampleSink extends AutoCloseable {
  /** Appends samples in physical units, with NaN for missing ones. */
  void write(double[] samples, int offset, int count);

  void commit();

  @Override
  void close();
}
