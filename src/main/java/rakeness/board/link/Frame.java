package rakeness.board.link;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32;

/** One message on the serial line. */
public record Frame(int type, int sequence, byte[] payload) {
  private static final int HEADER_BYTES = 1 + Integer.BYTES;
  public static final int OVERHEAD_BYTES = HEADER_BYTES + Integer.BYTES;

  public ByteBuffer fields() {
    return Protocol.fields(payload);
  }

  /** The bytes on the line: SLIP (RFC 1055), with a delimiter at both ends. */
  public byte[] encode() {
    byte[] body = new byte[OVERHEAD_BYTES + payload.length];
    Protocol.fields(body).put((byte) type).putInt(sequence).put(payload).putInt(crc(body));
    ByteArrayOutputStream line = new ByteArrayOutputStream(body.length + body.length / 32 + 2);
    line.write(Protocol.SLIP_END);
    for (byte value : body) {
      if (value == (byte) Protocol.SLIP_END || value == (byte) Protocol.SLIP_ESCAPE) {
        line.write(Protocol.SLIP_ESCAPE);
        boolean end = value == (byte) Protocol.SLIP_END;
        line.write(end ? Protocol.SLIP_ESCAPED_END : Protocol.SLIP_ESCAPED_ESCAPE);
      } else {
        line.write(value);
      }
    }
    line.write(Protocol.SLIP_END);
    return line.toByteArray();
  }

  /** The frame in the unescaped bytes between two delimiters, unless they are damaged. */
  static Optional<Frame> decode(byte[] body) {
    ByteBuffer fields = Protocol.fields(body);
    int end = body.length - Integer.BYTES;
    if (body.length < OVERHEAD_BYTES || fields.getInt(end) != crc(body)) {
      return Optional.empty();
    }
    byte[] payload = Arrays.copyOfRange(body, HEADER_BYTES, end);
    return Optional.of(new Frame(Byte.toUnsignedInt(body[0]), fields.getInt(1), payload));
  }

  private static int crc(byte[] body) {
    CRC32 crc = new CRC32();
    crc.update(body, 0, body.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
