package rakeness.board.link;

/** A serial line. No call waits for the other end; a lost port is a DeviceException. */
public interface Line extends AutoCloseable {
  String name();

  /** What has arrived, which may be nothing. */
  byte[] read();

  void write(byte[] bytes);

  /** False if the port cannot run at that rate. */
  boolean setBaud(int baud);

  /** The clock by which silence on this line is judged. */
  long nanoTime();

  @Override
  void close();
}
