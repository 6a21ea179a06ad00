package rakeness.signal.io.core;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** The ways in which binary files store one number. */
public enum NumberType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT24(3),
  UINT24(3),
  INT32(4),
  UINT32(4),
  INT40(5),
  INT48(6),
  INT56(7),
  INT64(8),
  UINT64(8),
  FLOAT16(2),
  FLOAT32(4),
  FLOAT64(8);

  private final int bytes;

  NumberType(int bytes) {
    this.bytes = bytes;
  }

  /** The type of NumPy's kind (i, u or f) and this many bytes. */
  public static Optional<NumberType> of(char kind, int bytes) {
    String wanted =
        (kind == 'f' ? "FLOAT" : kind == 'u' ? "UINT" : kind == 'i' ? "INT" : "") + 8L * bytes;
    return Arrays.stream(values()).filter(type -> type.name().equals(wanted)).findFirst();
  }

  public int bytes() {
    return bytes;
  }

  /** Decodes {@code count} numbers that start {@code stride} bytes apart, from the position on. */
  public void decode(ByteBuffer in, int stride, double[] out, int offset, int count) {
    int first = in.position();
    // The common types have loops of their own, which the compiler can unroll.
    if (this == FLOAT64 && stride == bytes) {
      in.asDoubleBuffer().get(out, offset, count);
    } else if (this == INT16) {
      for (int i = 0; i < count; i++) {
        out[offset + i] = in.getShort(first + i * stride);
      }
    } else if (this == FLOAT32) {
      for (int i = 0; i < count; i++) {
        out[offset + i] = in.getFloat(first + i * stride);
      }
    } else {
      for (int i = 0; i < count; i++) {
        out[offset + i] = get(in, first + i * stride);
      }
    }
  }

  private double get(ByteBuffer in, int at) {
    return switch (this) {
      case INT8 -> in.get(at);
      case UINT8 -> in.get(at) & 0xff;
      case INT16 -> in.getShort(at);
      case UINT16 -> in.getChar(at);
      case INT24 ->
          in.order().equals(LITTLE_ENDIAN)
              ? in.get(at + 2) << 16 | in.getChar(at)
              : in.get(at) << 16 | in.getChar(at + 1);
      case UINT24 -> (double) word(in, at);
      case INT40, INT48, INT56 -> (double) (word(in, at) << (64 - 8 * bytes) >> (64 - 8 * bytes));
      case INT32 -> in.getInt(at);
      case UINT32 -> (double) Integer.toUnsignedLong(in.getInt(at));
      case INT64 -> (double) in.getLong(at);
      case UINT64 -> (in.getLong(at) >>> 1) * 2.0 + (in.getLong(at) & 1);
      case FLOAT16 -> half(in.getShort(at));
      case FLOAT32 -> in.getFloat(at);
      case FLOAT64 -> in.getDouble(at);
    };
  }

  private long word(ByteBuffer in, int at) {
    long word = 0;
    for (int i = 0; i < bytes; i++) {
      word =
          word << 8 | (in.get(at + (in.order().equals(LITTLE_ENDIAN) ? bytes - 1 - i : i)) & 0xff);
    }
    return word;
  }

  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return bits < 0 ? -size : size;
  }
}
