package rakeness.board;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The constants of docs/protocol.md. A test holds firmware/protocol.h to them. */
final class Protocol {
  static final int PROTOCOL_VERSION = 1;
  static final int CLOCK_HZ = 12_000_000;

  static final int SLIP_END = 0xc0;
  static final int SLIP_ESCAPE = 0xdb;
  static final int SLIP_ESCAPED_END = 0xdc;
  static final int SLIP_ESCAPED_ESCAPE = 0xdd;

  static final int MAX_PAYLOAD_BYTES = 2056;
  static final int MAX_BLOCK_WORDS = 256;
  static final int MIN_PERIOD_CYCLES = 48;

  static final int REQUEST_IDENTIFY = 0x01;
  static final int REQUEST_WRITE = 0x02;
  static final int REQUEST_READ = 0x03;
  static final int REQUEST_COMMIT = 0x04;
  static final int REQUEST_CONVERT = 0x05;
  static final int REQUEST_START = 0x06;
  static final int REQUEST_STOP = 0x07;

  static final int REPLY_IDENTITY = 0x81;
  static final int REPLY_DONE = 0x82;
  static final int REPLY_WORDS = 0x83;
  static final int REPLY_MEASUREMENT = 0x84;
  static final int REPLY_REFUSED = 0x85;
  static final int NOTICE_BUSY = 0xa1;
  static final int NOTICE_MEASUREMENT = 0xa2;
  static final int NOTICE_LATE = 0xa3;

  static final int REFUSED_UNKNOWN = 1;
  static final int REFUSED_MALFORMED = 2;
  static final int REFUSED_BAD_IMAGE = 3;
  static final int REFUSED_OTHER_IMAGE = 4;
  static final int REFUSED_STUCK = 5;

  private Protocol() {}

  /** The protocol's view of bytes. */
  static ByteBuffer fields(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A payload of 32-bit fields, with room for more bytes after them. */
  static byte[] payload(int spareBytes, int... fields) {
    byte[] bytes = new byte[Integer.BYTES * fields.length + spareBytes];
    fields(bytes).asIntBuffer().put(fields);
    return bytes;
  }
}
