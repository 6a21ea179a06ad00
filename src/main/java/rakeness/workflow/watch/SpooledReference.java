package rakeness.workflow.watch;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import rakeness.capture.ReferenceSignal;
import rakeness.support.InputException;

/** A reference that can be read at any place. It is copied to a temporary file as far as needed. */
final class SpooledReference implements AutoCloseable {
  private static final int BLOCK_SAMPLES = 1 << 13;

  private final @Nullable ReferenceSignal signal;
  private @Nullable FileChannel spool;
  private long spooled;

  /** Takes over the signal. Without one, every read gives null. */
  SpooledReference(@Nullable ReferenceSignal signal) {
    this.signal = signal;
  }

  /** With NaN beyond the signal's end. */
  synchronized double @Nullable [] read(long first, int count) {
    if (signal == null) {
      return null;
    }
    try {
      if (spool == null) {
        spool =
            FileChannel.open(
                Files.createTempFile("rakeness-reference-", ""),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      for (; spooled < first + count; spooled += BLOCK_SAMPLES) {
        ByteBuffer block = ByteBuffer.allocate(Float.BYTES * BLOCK_SAMPLES);
        Arrays.stream(signal.next(BLOCK_SAMPLES)).forEach(sample -> block.putFloat((float) sample));
        for (block.flip(); block.hasRemaining(); ) {
          spool.write(block, Float.BYTES * spooled + block.position());
        }
      }
      ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * count);
      while (bytes.hasRemaining()) {
        if (spool.read(bytes, Float.BYTES * first + bytes.position()) < 0) {
          throw new EOFException("it has shrunk");
        }
      }
      double[] samples = new double[count];
      Arrays.setAll(samples, i -> bytes.getFloat(Float.BYTES * i));
      return samples;
    } catch (IOException e) {
      throw InputException.cannotWrite(Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }

  @Override
  public synchronized void close() {
    try (signal) {
      if (spool != null) {
        spool.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
