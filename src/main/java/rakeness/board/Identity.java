package rakeness.board;

import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;
import rakeness.board.link.Frame;
import rakeness.board.link.Protocol;
import rakeness.support.DeviceException;
import rakeness.support.Text;

/**
 * What a board says of itself.
 *
 * @param image null after a reset, until one is loaded
 * @param running null while the converter is stopped
 */
public record Identity(
    int protocolVersion,
    int clockHz,
    Capacity capacity,
    @Nullable Image image,
    @Nullable SignalPath running,
    Counters counters) {
  private static final int FIELDS = 14;

  /** The loaded image, which is named by the CRC in its last word. */
  public record Image(int n, int m, String crc) {}

  /** Faults since the board's reset. */
  public record Counters(
      long fifoOverflows, long damagedFrames, long droppedWindows, long lateRuns) {}

  static Identity parse(Frame reply, String port) {
    IntBuffer fields = reply.fields().asIntBuffer();
    int version = fields.hasRemaining() ? fields.get(0) : 0;
    if (reply.type() != Protocol.REPLY_IDENTITY
        || version != Protocol.PROTOCOL_VERSION
        || fields.remaining() < FIELDS) {
      throw new DeviceException(
          Text.format(
              "The firmware on %s speaks protocol version %d and this program version %d; update"
                  + " it with 'rakeness board flash'.",
              port, version, Protocol.PROTOCOL_VERSION));
    }
    return new Identity(
        fields.get(),
        fields.get(),
        new Capacity(fields.get(), fields.get(), fields.get(), fields.get()),
        image(fields.get(), fields.get(), fields.get()),
        SignalPath.ofCode(fields.get()),
        new Counters(count(fields), count(fields), count(fields), count(fields)));
  }

  boolean holds(int crc) {
    return image != null && image.crc().equals(hex(crc));
  }

  private static @Nullable Image image(int windowLength, int lanes, int crc) {
    return windowLength == 0 ? null : new Image(windowLength, lanes, hex(crc));
  }

  private static String hex(int crc) {
    return Text.format("%08x", crc);
  }

  private static long count(IntBuffer fields) {
    return Integer.toUnsignedLong(fields.get());
  }
}
