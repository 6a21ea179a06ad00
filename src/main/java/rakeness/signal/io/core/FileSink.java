package rakeness.signal.io.core;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import rakeness.signal.SampleSink;
import rakeness.signal.SignalInfo;
import rakeness.support.AtomicFile;
import rakeness.support.InputException;

/** A signal that goes straight into one file as it arrives. */
public abstract class FileSink implements SampleSink {
  private final Path path;
  private final AtomicFile file;
  private final int frameLength;
  private long written;

  protected FileSink(Path path, SignalInfo info) {
    this.path = path;
    this.frameLength = info.frameLength();
    this.file = AtomicFile.create(path);
  }

  /** Writes what comes before the samples. */
  protected abstract void begin(OutputStream out) throws IOException;

  /** Writes the sample with this number. */
  protected abstract void append(OutputStream out, double sample, long index) throws IOException;

  /** Completes the file, now that its length is known. */
  protected abstract void end(AtomicFile whole, long samples) throws IOException;

  @Override
  public final void write(double[] samples, int offset, int count) {
    try {
      if (written == 0 && count > 0) {
        begin(file.stream());
      }
      for (int i = 0; i < count; i++) {
        append(file.stream(), samples[offset + i], written++);
      }
    } catch (IOException e) {
      throw InputException.cannotWrite(path, e);
    }
  }

  @Override
  public final void commit() {
    if (written % frameLength != 0) {
      throw new IllegalStateException(written + " samples in frames of " + frameLength);
    }
    try {
      if (written == 0) {
        begin(file.stream());
      }
      end(file, written);
    } catch (IOException e) {
      throw InputException.cannotWrite(path, e);
    }
    file.commit();
  }

  @Override
  public final void close() {
    file.close();
  }
}
