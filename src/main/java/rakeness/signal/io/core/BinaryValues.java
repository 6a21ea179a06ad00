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
  private int held;
  private int taken;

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
    return left == 0 ? -1 : decodeInto(block(perBlock), 0, perBlock);
  }

  @Override
  protected int decodeInto(double[] out, int offset, int room) {
    if (left == 0) {
      return 0;
    }
    if (taken == held) {
      held = (int) Math.min(left, perBlock);
      taken = 0;
      fill(bytes, held == left ? (held - 1) * stride + type.bytes() : held * stride);
      if (held == left) {
        verify();
      }
    }
    int count = Math.min(room, held - taken);
    type.decode(view.position(taken * stride), stride, out, offset, count);
    taken += count;
    left -= count;
    return count;
  }
}
