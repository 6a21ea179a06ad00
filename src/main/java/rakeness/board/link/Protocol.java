package rakeness.board.link;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The constants of docs/protocol.md. A test holds firmware/protocol.h to them. */
public final class Protocol {
  public static final int PROTOCOL_VERSION = 1;
  public static final int CLOCK_HZ = 12_000_000;

  public static final int SLIP_END = 0xc0;
  public static final int SLIP_ESCAPE = 0xdb;
  static final int SLIP_ESCAPED_END = 0xdc;
  static final int SLIP_ESCAPED_ESCAPE = 0xdd;

  static final int MAX_PAYLOAD_BYTES = 2056;
  public static final int MAX_BLOCK_WORDS = 256;
  public static final int MIN_PERIOD_CYCLES = 48;

  public static final int REQUEST_IDENTIFY = 0x01;
  public static final int REQUEST_WRITE = 0x02;
  public static final int REQUEST_READ = 0x03;
  public static final int REQUEST_COMMIT = 0x04;
  public static final int REQUEST_CONVERT = 0x05;
  public static final int REQUEST_START = 0x06;
  public static final int REQUEST_STOP = 0x07;

  public static final int REPLY_IDENTITY = 0x81;
  public static final int REPLY_DONE = 0x82;
  public static final int REPLY_WORDS = 0x83;
  public static final int REPLY_MEASUREMENT = 0x84;
  static final int REPLY_REFUSED = 0x85;
  static final int NOTICE_BUSY = 0xa1;
  public static final int NOTICE_MEASUREMENT = 0xa2;
  public static final int NOTICE_LATE = 0xa3;

  static final int REFUSED_UNKNOWN = 1;
  static final int REFUSED_MALFORMED = 2;
  public static final int REFUSED_BAD_IMAGE = 3;
  public static final int REFUSED_OTHER_IMAGE = 4;
  static final int REFUSED_STUCK = 5;

  public static final int PATH_STREAM = 1;
  public static final int PATH_AD1 = 2;
  public static final int PATH_EXTERNAL = 3;

  public static final int STORED_NONE = 0;
  public static final int STORED_LOADED = 1;
  public static final int STORED_DAMAGED = 2;

  public static final int STORE_MAGIC = 0x524f5453;
  public static final int STORE_VERSION = 1;
  public static final int STORE_ADDRESS_MCU = 0x3000;
  public static final int STORE_ADDRESS_NEAR = 0x19800;
  public static final int STORE_ADDRESS_FAR = 0x100000;

  private Protocol() {}

  /** The protocol's view of bytes. */
  public static ByteBuffer fields(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A payload of 32-bit fields, with room for more bytes after them. */
  public static byte[] payload(int spareBytes, int... fields) {
    byte[] bytes = new byte[Integer.BYTES * fields.length + spareBytes];
    fields(bytes).asIntBuffer().put(fields);
    return bytes;
  }
}
