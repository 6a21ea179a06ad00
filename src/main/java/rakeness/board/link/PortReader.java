package rakeness.board.link;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import jssc.SerialPort;
import jssc.SerialPortException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a port without ever waiting long. jssc's read returns only once it has as many bytes as it
 * was asked for, and those that were counted may be gone by then: another program took them, or the
 * board was unplugged. So the read runs on a thread of its own, which the caller may leave behind.
 */
final class PortReader {
  private static final long PATIENCE_MILLIS = 10;

  private final SerialPort port;
  private final ExecutorService thread;
  private @Nullable Future<byte[]> pending;

  PortReader(SerialPort port, ExecutorService thread) {
    this.port = port;
    this.thread = thread;
  }

  /** What has arrived. The bytes of a read that is held up come with a later call. */
  byte[] read() throws SerialPortException {
    // The count is also what notices an unplug, so it is taken even while a read is held up.
    int waiting = port.getInputBufferBytesCount();
    if (pending == null) {
      if (waiting <= 0) {
        return new byte[0];
      }
      pending = thread.submit(() -> port.readBytes(waiting));
    }
    try {
      byte[] bytes = pending.get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
      pending = null;
      return bytes;
    } catch (TimeoutException heldUp) {
      return new byte[0];
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new byte[0];
    } catch (ExecutionException e) {
      throw new SerialPortException(port, "readBytes", String.valueOf(e.getCause()));
    }
  }

  /**
   * Waits until the port may be closed. A read that waits on a sound port would wake up on whatever
   * file has its descriptor by then. One on a port that has gone spins until the port is closed.
   */
  void finish() {
    try {
      while (pending != null && !Thread.currentThread().isInterrupted()) {
        read();
      }
    } catch (SerialPortException gone) {
      // Closing the port ends the read.
    }
    thread.shutdown();
  }
}
