package rakeness.signal.io.mat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import rakeness.signal.io.core.Limits;

/**
 * A compressed variable. Its checksum comes at its very end, so the rest is read too once the
 * wanted bytes have been: damage then fails the read, and never passes as numbers.
 */
final class Packed extends InflaterInputStream {
  private final Object file;
  private final long wanted;
  private boolean verified;

  Packed(Object file, InputStream compressed, long wanted) {
    super(compressed, new Inflater(), 1 << 16);
    this.file = file;
    this.wanted = wanted;
  }

  @Override
  public int read(byte[] buffer, int offset, int count) throws IOException {
    int read = super.read(buffer, offset, count);
    if (inf.getBytesWritten() > Limits.DECOMPRESSED.max()) {
      throw Limits.DECOMPRESSED.exceeded(file);
    }
    if (!verified && inf.getBytesWritten() >= wanted) {
      verified = true;
      transferTo(OutputStream.nullOutputStream());
    }
    return read;
  }

  /** The inherited one goes 512 bytes at a time. */
  @Override
  public long skip(long count) throws IOException {
    byte[] dropped = new byte[(int) Math.min(count, 1 << 16)];
    return Math.max(0, read(dropped, 0, dropped.length));
  }

  @Override
  public void close() throws IOException {
    inf.end();
    super.close();
  }
}
