package rakeness.signal.io.mat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Names;
import rakeness.signal.io.core.NumberType;
import rakeness.signal.io.core.StoredArray;
import rakeness.signal.io.variables.Found;
import rakeness.signal.io.variables.Variable;
import rakeness.signal.io.variables.Workspace;

/** MAT-files of version 4: for each matrix five integers, its name, and its numbers by columns. */
final class Version4 {
  private static final int HEADER_BYTES = 20;
  private static final int LONGEST_NAME = 64;
  private static final List<NumberType> TYPES =
      List.of(
          NumberType.FLOAT64,
          NumberType.FLOAT32,
          NumberType.INT32,
          NumberType.INT16,
          NumberType.UINT16,
          NumberType.UINT8);

  /**
   * What stands before a matrix. The form is 0 for numbers, 1 for text and 2 for a sparse matrix.
   */
  private record Header(
      ByteOrder order,
      NumberType type,
      int form,
      long rows,
      long columns,
      boolean complex,
      String name,
      int bytes) {
    /** The first integer's decimal digits give the byte order, the type and the form. */
    static Optional<Header> of(byte[] start) {
      if (start.length <= HEADER_BYTES) {
        return Optional.empty();
      }
      ByteOrder order =
          start[3] == 0 && start[2] == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      ByteBuffer in = ByteBuffer.wrap(start).order(order);
      int code = in.getInt(0) - (order.equals(ByteOrder.BIG_ENDIAN) ? 1000 : 0);
      int nameBytes = in.getInt(16);
      if (code < 0
          || code / 10 >= TYPES.size()
          || code % 10 > 2
          || in.getInt(12) >>> 1 != 0
          || nameBytes < 2
          || nameBytes > Math.min(LONGEST_NAME, start.length - HEADER_BYTES)) {
        return Optional.empty();
      }
      String name = Names.decode(start, HEADER_BYTES, nameBytes);
      return Optional.of(
              new Header(
                  order,
                  TYPES.get(code / 10),
                  code % 10,
                  Integer.toUnsignedLong(in.getInt(4)),
                  Integer.toUnsignedLong(in.getInt(8)),
                  in.getInt(12) == 1,
                  name.trim(),
                  HEADER_BYTES + nameBytes))
          .filter(header -> name.matches("\\p{Alpha}\\p{Print}*\0+"));
    }
  }

  private Version4() {}

  static boolean matches(byte[] start) {
    return Header.of(start).isPresent();
  }

  static Workspace read(InputFile file) {
    Found found = new Found(file);
    for (long offset = 0; offset < file.size(); ) {
      Optional<Header> next = Header.of(file.bytes(offset, HEADER_BYTES + LONGEST_NAME));
      if (next.isEmpty()) {
        found.add(
            new Variable.Broken(
                "",
                file.refusal("has no valid matrix at byte %d; copy or save it again.", offset)));
        break;
      }
      Header header = next.get();
      long start = offset + header.bytes;
      StoredArray array =
          new StoredArray(
              file,
              List.of(header.rows, header.columns),
              true,
              StoredArray.binary(file, start, header.type, header.order));
      long end = start + array.size() * header.type.bytes() * (header.complex ? 2 : 1);
      found.visit(header.name);
      found.attempt(
          header::name,
          () -> {
            file.requireSize(end);
            found.add(variable(header, array));
          });
      offset = end;
    }
    return found.as("MATLAB v4");
  }

  private static Variable variable(Header header, StoredArray array) {
    if (header.form == 1) {
      return Variable.Words.ofCodes(header.name, array);
    }
    return header.complex || header.form == 2
        ? new Variable.Other(header.name, header.form == 2 ? "a sparse matrix" : "complex numbers")
        : new Variable.Numeric(header.name, array);
  }
}
