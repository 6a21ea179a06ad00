package rakeness.signal.io.core;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Values that come from a stream of bytes, which they own. */
public abstract class StreamValues extends Values {
  private final Object file;
  private final InputStream in;

  protected StreamValues(Object file, InputStream in) {
    this.file = file;
    this.in = in;
  }

  /** Reads exactly this many bytes. */
  protected final void fill(byte[] bytes, int count) {
    try {
      if (in.readNBytes(bytes, 0, count) < count) {
        throw new EOFException();
      }
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  /** A checksum comes at the very end of packed data, and damage must never pass as numbers. */
  protected final void verify() {
    try {
      if (in instanceof Unpacked) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  protected final void skip(long count) {
    try {
      in.skipNBytes(count);
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  @Override
  public final void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }
}
