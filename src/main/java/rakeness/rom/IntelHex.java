package rakeness.rom;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Intel HEX, with addresses that count bytes or words. */
final class IntelHex {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final int DATA = 0;
  private static final int END = 1;
  private static final int SEGMENT = 2;
  private static final int LINEAR = 4;
  private static final int HEAD_BYTES = 4;
  private static final int LINE_BYTES = 16;

  private IntelHex() {}

  /** With word addresses a record holds one word, most significant byte first, as in Quartus. */
  static String write(byte[] bytes, int bytesPerAddress) {
    StringBuilder text = new StringBuilder();
    int step = bytesPerAddress == 1 ? LINE_BYTES : bytesPerAddress;
    for (int at = 0; at < bytes.length; at += step) {
      int address = at / bytesPerAddress;
      if (address > 0 && (address & 0xffff) == 0) {
        text.append(line(LINEAR, 0, new byte[] {(byte) (address >> 24), (byte) (address >> 16)}));
      }
      byte[] data = Arrays.copyOfRange(bytes, at, Math.min(at + step, bytes.length));
      text.append(line(DATA, address, bytesPerAddress == 1 ? data : swap(data)));
    }
    return text.append(line(END, 0, new byte[0])).toString();
  }

  /**
   * The data from the lowest address on. Throws {@link IllegalArgumentException} with the cause.
   */
  static byte[] read(String text) {
    NavigableMap<Long, byte[]> records = records(text.lines().iterator());
    if (records.isEmpty()) {
      return new byte[0];
    }
    long next = records.firstKey();
    // Under byte addresses, the second record would overlap the first.
    Long second = records.higherKey(next);
    boolean words =
        second != null
            && (second - next) * RomLayout.WORD_BYTES == records.firstEntry().getValue().length;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (Map.Entry<Long, byte[]> record : records.entrySet()) {
      byte[] data = record.getValue();
      if (record.getKey() != next || (words && data.length % RomLayout.WORD_BYTES != 0)) {
        throw new IllegalArgumentException(
            "its records leave a gap or overlap at address 0x" + Long.toHexString(next));
      }
      bytes.writeBytes(words ? swap(data) : data);
      next += words ? data.length / RomLayout.WORD_BYTES : data.length;
    }
    return bytes.toByteArray();
  }

  private static NavigableMap<Long, byte[]> records(Iterator<String> lines) {
    NavigableMap<Long, byte[]> records = new TreeMap<>();
    long base = 0;
    for (int number = 1; lines.hasNext(); number++) {
      String line = lines.next().strip();
      if (line.isEmpty()) {
        continue;
      }
      byte[] bytes = parse(line, number);
      byte[] data = Arrays.copyOfRange(bytes, HEAD_BYTES, bytes.length - 1);
      ByteBuffer record = ByteBuffer.wrap(bytes);
      int type = record.get(3);
      if (type == END) {
        return records;
      } else if (type == DATA && data.length > 0) {
        records.put(base + record.getChar(1), data);
        if (records.size() > RomLayout.MAX_WORDS) {
          throw new IllegalArgumentException("it reaches beyond the largest image");
        }
      } else if ((type == SEGMENT || type == LINEAR) && data.length == 2) {
        base = (long) record.getChar(HEAD_BYTES) << (type == SEGMENT ? 4 : 16);
      }
    }
    throw new IllegalArgumentException("it has no end record");
  }

  private static byte[] parse(String line, int number) {
    if (line.length() < 600 && line.length() % 2 == 1 && line.matches(":\\p{XDigit}{10,}")) {
      byte[] record = HEX.parseHex(line, 1, line.length());
      if (record.length == HEAD_BYTES + Byte.toUnsignedInt(record[0]) + 1 && sum(record) == 0) {
        return record;
      }
    }
    throw new IllegalArgumentException("line " + number + " is not a record with a good checksum");
  }

  private static String line(int type, int address, byte[] data) {
    ByteBuffer record = ByteBuffer.allocate(HEAD_BYTES + data.length + 1);
    record.put((byte) data.length).putShort((short) address).put((byte) type).put(data);
    record.put((byte) -sum(record.array()));
    return ":" + HEX.formatHex(record.array()) + "\n";
  }

  private static byte sum(byte[] record) {
    int sum = 0;
    for (byte value : record) {
      sum += value;
    }
    return (byte) sum;
  }

  private static byte[] swap(byte[] words) {
    byte[] swapped = new byte[words.length];
    for (int at = 0; at < words.length; at++) {
      swapped[at] = words[at ^ (RomLayout.WORD_BYTES - 1)];
    }
    return swapped;
  }
}
