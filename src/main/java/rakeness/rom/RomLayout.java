package rakeness.rom;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import rakeness.chips.RomImage;
import rakeness.support.InputException;

/**
 * The ROM image as bytes: little-endian 32-bit words, laid out as in docs/rom.md. A test holds
 * hdl/rtl/image_pkg.sv to the constants here.
 */
public final class RomLayout {
  public static final int WORD_BYTES = 4;
  public static final int MAX_WORDS = 1 << 20;

  /** "RAKE" in ASCII. */
  static final int MAGIC = 0x454b4152;

  static final int VERSION = 1;

  static final int WORD_MAGIC = 0;
  static final int WORD_VERSION = 1;
  static final int WORD_LENGTH = 2;
  static final int WORD_SIZES = 3;
  static final int WORD_MODE = 4;
  static final int WORD_SEED = 5;
  static final int WORD_PARAMETERS = 6;
  static final int HEADER_WORDS = 7;
  static final int TILE_WORDS = 3;

  static final int KIND_IID = 0;
  static final int KIND_LPF = 1;
  static final int KIND_TABLE = 2;
  static final int KIND_STORED = 3;

  // Where the fields of the mode word start, above the generator's kind.
  static final int BIT_FRESH = 8;
  static final int BIT_BINARY = 9;
  static final int BIT_ADC_BITS = 16;
  static final int BIT_GAIN_SHIFT = 24;

  private RomLayout() {}

  /** The image's one encoding. Tiles with equal tables share a single copy. */
  public static byte[] encode(RomImage image) {
    return RomEncoder.encode(image);
  }

  /**
   * Reads an image, and accepts only what {@link #encode} could have written.
   *
   * @param sourceName what to call the bytes in an {@link InputException}
   */
  public static RomImage decode(byte[] bytes, String sourceName) {
    return new RomDecoder(bytes, sourceName).decode();
  }

  /** The CRC-32 in an encoded image's last word, by which a board names what it runs. */
  public static int checksum(byte[] encoded) {
    return words(encoded).getInt(encoded.length - WORD_BYTES);
  }

  /** The bytes that one tile and its table add to an image. */
  public static long tileBytes(int entries, int symbols) {
    return WORD_BYTES * (TILE_WORDS + (long) entries * (1 + wordsFor(symbols)));
  }

  /** The bytes of an image before any tile, tap or row is added. */
  public static int emptyBytes() {
    return WORD_BYTES * (HEADER_WORDS + 1);
  }

  static int wordsFor(int chips) {
    return (chips + Integer.SIZE - 1) / Integer.SIZE;
  }

  static int crcOfBody(byte[] encoded) {
    CRC32 crc = new CRC32();
    crc.update(encoded, 0, encoded.length - WORD_BYTES);
    return (int) crc.getValue();
  }

  static ByteBuffer words(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
