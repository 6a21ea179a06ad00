package rakeness.signal.io;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.npy.NpyHeader;
import rakeness.signal.io.npy.NpyReader;

/** Whole arrays in NumPy's .npy format, on streams such as the entries of a zip file. */
public final class Npy {
  /** The types that can be written. */
  public enum Type {
    FLOAT64("<f8"),
    FLOAT32("<f4"),
    INT8("|i1"),
    UINT8("|u1");

    private final String descr;

    Type(String descr) {
      this.descr = descr;
    }
  }

  private Npy() {}

  /** Reads one array, and leaves the stream open. The name is for messages. */
  public static NdArray read(InputStream in, String name) {
    InputStream borrowed =
        new FilterInputStream(in) {
          @Override
          public void close() {}
        };
    try {
      return NdArray.load(NpyReader.array(name, NpyHeader.read(in, name), start -> borrowed));
    } catch (IOException e) {
      throw InputFile.failure(name, e);
    }
  }

  /** Writes one array, and leaves the stream open. An integer type has to hold every value. */
  public static void write(OutputStream out, NdArray array, Type type) throws IOException {
    out.write(NpyHeader.encode(type.descr, Arrays.stream(array.shape()).boxed().toList()));
    ByteBuffer pending = ByteBuffer.allocate(1 << 16).order(LITTLE_ENDIAN);
    for (double value : array.values()) {
      switch (type) {
        case FLOAT64 -> pending.putDouble(value);
        case FLOAT32 -> pending.putFloat((float) value);
        case INT8 -> pending.put(exactByte(value, Byte.MIN_VALUE));
        case UINT8 -> pending.put(exactByte(value, 0));
      }
      if (!pending.hasRemaining()) {
        out.write(pending.clear().array());
      }
    }
    out.write(pending.array(), 0, pending.position());
  }

  private static byte exactByte(double value, int lowest) {
    if (value != Math.rint(value) || value < lowest || value > lowest + 255) {
      throw new IllegalArgumentException(value + " does not fit in a byte");
    }
    return (byte) (int) value;
  }
}
