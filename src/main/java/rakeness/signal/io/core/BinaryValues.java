package rakeness.signal.io.core;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Numbers of one type that lie a fixed number of bytes apart. */
public final class BinaryValues extends StreamValues {
  private static final int BUFFER_BYTES = 1 << 16;

  private final NumberType type;
  private final int stride;
  private final int perBlock;
  private final byte[] bytes;
  private final ByteBuffer view;
  private long left;

  /** The stream stands at the first number. */
  public BinaryValues(
      Object file, InputStream in, NumberType type, ByteOrder order, int stride, long count) {
    super(file, in);
    this.type = type;
    this.stride = stride;
    this.perBlock = (int) Math.max(1, Math.min(count, BUFFER_BYTES / stride));
    this.bytes = new byte[perBlock * stride];
    this.view = ByteBuffer.wrap(bytes).order(order);
    this.left = count;
  }

  @Override
  protected int decode() {
    if (left == 0) {
      return -1;
    }
    int count = (int) Math.min(left, perBlock);
    left -= count;
    fill(bytes, left == 0 ? (count - 1) * stride + type.bytes() : count * stride);
    type.decode(view, stride, block(count), count);
    return count;
  }
}
