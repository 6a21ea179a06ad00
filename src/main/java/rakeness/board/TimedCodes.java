package rakeness.board;

import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import rakeness.board.link.Frame;
import rakeness.frontend.WindowCodes;
import rakeness.support.DeviceException;

/**
 * A measurement as a board sends it.
 *
 * @param cycles the board's clock as it began to send, which wraps at 2³²
 */
public record TimedCodes(WindowCodes measurement, int cycles) {

  static TimedCodes parse(Frame frame, int lanes) {
    ByteBuffer fields = frame.fields();
    int codeBytes = fields.remaining() - 2 * Integer.BYTES;
    if (codeBytes != Short.BYTES * lanes && codeBytes != 2 * Short.BYTES * lanes) {
      throw new DeviceException(
          "The board sent a measurement of the wrong size; run 'rakeness board selftest'.");
    }
    long window = Integer.toUnsignedLong(fields.getInt());
    int cycles = fields.getInt();
    short[] codes = new short[lanes];
    short[] saturatedAt = new short[lanes];
    Arrays.fill(saturatedAt, WindowCodes.NOT_SATURATED);
    ShortBuffer values = fields.asShortBuffer().get(codes);
    if (values.hasRemaining()) {
      values.get(saturatedAt);
    }
    return new TimedCodes(new WindowCodes(window, codes, saturatedAt), cycles);
  }

  /** The same codes under another index. */
  TimedCodes at(long window) {
    return new TimedCodes(
        new WindowCodes(window, measurement.codes(), measurement.saturatedAt()), cycles);
  }
}
