package rakeness.signal.io.image;

import static java.nio.ByteOrder.BIG_ENDIAN;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import rakeness.signal.io.core.Arrangement;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.NumberType;
import rakeness.signal.io.core.SignalFile;
import rakeness.signal.io.core.StoredArray;
import rakeness.support.Text;

/** Reads IDX arrays, the format of MNIST and its kin. Values are given as they are stored. */
public final class IdxReader {
  private static final Map<Integer, NumberType> TYPES =
      Map.of(
          0x08, NumberType.UINT8,
          0x09, NumberType.INT8,
          0x0b, NumberType.INT16,
          0x0c, NumberType.INT32,
          0x0d, NumberType.FLOAT32,
          0x0e, NumberType.FLOAT64);

  private IdxReader() {}

  public static boolean matches(byte[] start) {
    return start.length >= 4
        && InputFile.holds(start, 0, "\0\0")
        && TYPES.containsKey((int) start[2])
        && start[3] >= 1
        && start[3] <= 4;
  }

  public static SignalFile read(InputFile file, Arrangement arrangement) {
    ByteBuffer header = ByteBuffer.wrap(file.bytes(0, 20));
    NumberType type = Objects.requireNonNull(TYPES.get((int) header.get(2)));
    int axes = header.get(3);
    int offset = 4 + 4 * axes;
    if (header.limit() < offset) {
      file.requireSize(offset);
    }
    List<Long> shape =
        IntStream.rangeClosed(1, axes)
            .mapToObj(axis -> Integer.toUnsignedLong(header.getInt(4 * axis)))
            .toList();
    StoredArray array =
        new StoredArray(
            file,
            shape,
            false,
            StoredArray.binary(file, at -> file.open(offset + at), type, BIG_ENDIAN));
    file.requireExactSize(offset + array.size() * type.bytes());
    return array.asFile("IDX", array.shapeText() + " of " + Text.name(type), arrangement);
  }
}
