package rakeness.support;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Standard input, which also ends at Ctrl-C, even if the program that feeds it stays silent. */
public final class StandardInput extends InputStream {
  private static final int CHUNK_BYTES = 1 << 16;
  private static final int POLL_MILLIS = 50;
  private static final ByteBuffer END = ByteBuffer.allocate(0);

  private final BlockingQueue<ByteBuffer> chunks = new ArrayBlockingQueue<>(16);
  private volatile @Nullable IOException failure;
  private ByteBuffer chunk = END;
  private boolean ended;

  /** A read of the system's own stream cannot be broken off, so another thread does those. */
  public StandardInput() {
    Thread pump = new Thread(this::pump, "rakeness-input");
    pump.setDaemon(true);
    pump.start();
  }

  private void pump() {
    byte[] bytes = new byte[CHUNK_BYTES];
    try {
      try {
        for (int count = System.in.read(bytes); count >= 0; count = System.in.read(bytes)) {
          if (count > 0) {
            chunks.put(ByteBuffer.wrap(Arrays.copyOf(bytes, count)));
          }
        }
      } catch (IOException e) {
        failure = e;
      }
      chunks.put(END);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public int read() throws IOException {
    return fill() ? Byte.toUnsignedInt(chunk.get()) : -1;
  }

  @Override
  public int read(byte[] bytes, int offset, int count) throws IOException {
    if (!fill()) {
      return -1;
    }
    int given = Math.min(count, chunk.remaining());
    chunk.get(bytes, offset, given);
    return given;
  }

  private boolean fill() throws IOException {
    while (!chunk.hasRemaining() && !ended) {
      try {
        ByteBuffer next = chunks.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        chunk = Objects.requireNonNullElse(next, chunk);
        ended = next == null ? Shutdown.isRequested() : !next.hasRemaining();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        ended = true;
      }
    }
    if (ended && failure != null) {
      throw failure;
    }
    return !ended;
  }
}
