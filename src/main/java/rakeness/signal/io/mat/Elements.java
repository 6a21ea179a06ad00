package rakeness.signal.io.mat;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Limits;
import rakeness.support.InputException;

/** A cursor over the tagged elements that a version 5 MAT-file consists of. */
final class Elements implements AutoCloseable {
  static final int INT8 = 1;
  static final int UINT16 = 4;
  static final int INT32 = 5;
  static final int UINT32 = 6;
  static final int DOUBLE = 9;
  static final int MATRIX = 14;
  static final int COMPRESSED = 15;
  static final int UTF16 = 17;

  /**
   * An element's type and size.
   *
   * @param start the place of its content
   * @param end the place of the next element
   */
  record Tag(int type, long bytes, long start, long end) {}

  private final InputFile file;
  private final InputStream in;
  private final ByteOrder order;
  private long position;

  Elements(InputFile file, ByteOrder order) {
    this.file = file;
    this.in = new BufferedInputStream(file.open(0), 1 << 10);
    this.order = order;
  }

  InputFile file() {
    return file;
  }

  /** Reads a tag, of an element that has to end by {@code limit}. */
  Tag next(long limit) throws IOException {
    int word = view(bytes(4)).getInt();
    // Up to four bytes of content may share eight bytes with their type and size.
    boolean small = word >>> 16 != 0;
    long bytes = small ? word >>> 16 : Integer.toUnsignedLong(view(bytes(4)).getInt());
    if (position + bytes > limit || (small && bytes > 4)) {
      throw damaged();
    }
    long room = small ? 4 : word == COMPRESSED ? bytes : (bytes + 7) / 8 * 8;
    return new Tag(word & 0xffff, bytes, position, position + room);
  }

  /** The content of an element whose tag was just read. */
  byte[] content(Tag tag) throws IOException {
    Limits.HEADER.check(file, (double) tag.bytes);
    return bytes((int) tag.bytes);
  }

  /** Reads the content of the next element, and goes past it. */
  byte[] nextContent(long limit) throws IOException {
    Tag tag = next(limit);
    byte[] content = content(tag);
    skipTo(tag.end);
    return content;
  }

  ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(order);
  }

  void skipTo(long place) throws IOException {
    if (place < position) {
      throw damaged();
    }
    in.skipNBytes(place - position);
    position = place;
  }

  InputException damaged() {
    return file.refusal("is not a valid MAT-file of version 5; copy or save it again.");
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private byte[] bytes(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    position += count;
    return bytes;
  }
}
