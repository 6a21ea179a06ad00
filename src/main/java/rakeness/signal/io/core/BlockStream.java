package rakeness.signal.io.core;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Bytes that are made a block at a time. */
public abstract class BlockStream extends InputStream {
  private ByteBuffer block = ByteBuffer.allocate(0);

  /** The next bytes, or null at the end and ever after. */
  protected abstract @Nullable ByteBuffer next() throws IOException;

  @Override
  public final int read() throws IOException {
    return hasMore() ? block.get() & 0xff : -1;
  }

  @Override
  public final int read(byte[] buffer, int offset, int count) throws IOException {
    if (!hasMore()) {
      return -1;
    }
    int size = Math.min(count, block.remaining());
    block.get(buffer, offset, size);
    return size;
  }

  private boolean hasMore() throws IOException {
    while (!block.hasRemaining()) {
      ByteBuffer next = next();
      if (next == null) {
        return false;
      }
      block = next;
    }
    return true;
  }
}
