package rakeness.signal.io.core;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Bytes as they are unpacked, up to the limit. */
final class Unpacked extends FilterInputStream {
  private final Object file;
  private long total;

  Unpacked(Object file, InputStream in) {
    super(in);
    this.file = file;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int offset, int count) throws IOException {
    int read = in.read(buffer, offset, count);
    total += Math.max(read, 0);
    if (total > Limits.DECOMPRESSED.max()) {
      throw Limits.DECOMPRESSED.exceeded(file);
    }
    return read;
  }

  /** An inflater's own goes 512 bytes at a time. */
  @Override
  public long skip(long count) throws IOException {
    byte[] dropped = new byte[(int) Math.min(count, 1 << 16)];
    return Math.max(0, read(dropped, 0, dropped.length));
  }
}
