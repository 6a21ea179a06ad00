package rakeness.signal.io.mat;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Limits;
import rakeness.signal.io.core.Names;
import rakeness.signal.io.core.NumberType;
import rakeness.signal.io.core.StoredArray;

/**
 * Finds the variables of a version 5 MAT-file without loading them, so that a header's claims cost
 * no memory and a long signal can be streamed.
 */
final class Directory {
  static final int HEADER_BYTES = 128;
  static final int CHAR_CLASS = 4;
  static final int DOUBLE_CLASS = 6;

  private static final int STRUCT_CLASS = 2;
  private static final int LAST_NUMERIC_CLASS = 15;
  private static final int OPAQUE_CLASS = 17;
  private static final int COMPLEX_FLAG = 0x800;
  private static final int DEEPEST = 8;
  private static final int LONGEST_TEXT = 256;
  private static final Map<Integer, String> OTHER_CLASSES =
      Map.of(1, "a cell array", 2, "an array of structures", 4, "text", 5, "a sparse matrix");
  private static final Map<Integer, NumberType> TYPES =
      Map.of(
          1, NumberType.INT8,
          2, NumberType.UINT8,
          3, NumberType.INT16,
          4, NumberType.UINT16,
          5, NumberType.INT32,
          6, NumberType.UINT32,
          7, NumberType.FLOAT32,
          9, NumberType.FLOAT64,
          12, NumberType.INT64,
          13, NumberType.UINT64);

  /** Where the places in an element's tags count from, and whether zlib data starts there. */
  private record Origin(long offset, boolean compressed) {}

  private final InputFile file;
  private final ByteOrder order;
  private final List<Variable> variables = new ArrayList<>();
  private int visited;

  private Directory(InputFile file, ByteOrder order) {
    this.file = file;
    this.order = order;
  }

  static List<Variable> read(InputFile file, ByteOrder order) {
    Directory directory = new Directory(file, order);
    try (Elements top = new Elements(file, file.open(0), order)) {
      for (long next = HEADER_BYTES; next + 8 <= file.size(); ) {
        top.skipTo(next);
        Elements.Tag tag = top.next(Long.MAX_VALUE);
        file.requireSize(tag.start() + tag.bytes());
        if (tag.type() == Elements.COMPRESSED) {
          Origin origin = new Origin(tag.start(), true);
          try (Elements inner =
              new Elements(file, directory.open(origin, 0, Long.MAX_VALUE), order)) {
            directory.visit(inner, inner.next(Long.MAX_VALUE), origin, "", 0);
          }
        } else {
          directory.visit(top, tag, new Origin(0, false), "", 0);
        }
        next = tag.end();
      }
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
    return directory.variables;
  }

  private void visit(Elements in, Elements.Tag matrix, Origin origin, String field, int depth)
      throws IOException {
    Limits.PARTS.check(file, ++visited);
    if (matrix.type() != Elements.MATRIX) {
      throw in.damaged();
    }
    if (matrix.bytes() == 0) {
      return;
    }
    long end = matrix.end();
    ByteBuffer flags = in.view(in.nextContent(end));
    if (flags.limit() != 8) {
      throw in.damaged();
    }
    int kind = flags.getInt(0) & 0xff;
    List<Long> shape = kind == OPAQUE_CLASS ? List.of() : shape(in, in.view(in.nextContent(end)));
    String name = field + text(in.nextContent(end), 0, LONGEST_TEXT);
    if (name.isEmpty()) {
      // MATLAB keeps the content of objects in a nameless variable.
      return;
    }
    if (kind == STRUCT_CLASS && shape.stream().allMatch(axis -> axis == 1) && depth < DEEPEST) {
      visitFields(in, end, origin, name, depth);
    } else if (kind == CHAR_CLASS && matrix.bytes() < 4 * LONGEST_TEXT) {
      variables.add(new Variable.Words(name, words(in, in.next(end))));
    } else if (kind < DOUBLE_CLASS || kind > LAST_NUMERIC_CLASS) {
      variables.add(new Variable.Other(name, OTHER_CLASSES.getOrDefault(kind, "an object")));
    } else if ((flags.getInt(0) & COMPLEX_FLAG) != 0) {
      variables.add(new Variable.Other(name, "complex numbers"));
    } else {
      variables.add(new Variable.Numeric(name, array(in, in.next(end), origin, shape)));
    }
  }

  private void visitFields(Elements in, long end, Origin origin, String name, int depth)
      throws IOException {
    ByteBuffer widthField = in.view(in.nextContent(end));
    byte[] names = in.nextContent(end);
    int width = widthField.limit() == 4 ? widthField.getInt() : -1;
    if (names.length > 0 && (width <= 0 || names.length % width != 0)) {
      throw in.damaged();
    }
    long next = -1;
    for (int at = 0; at < names.length; at += width) {
      if (next >= 0) {
        in.skipTo(next);
      }
      Elements.Tag tag = in.next(end);
      visit(in, tag, origin, name + "." + text(names, at, Math.min(width, 64)), depth + 1);
      next = tag.end();
    }
  }

  /** MATLAB stores numbers in the narrowest type that holds them, whatever their class. */
  private StoredArray array(Elements in, Elements.Tag data, Origin origin, List<Long> shape) {
    NumberType type = TYPES.get(data.type());
    if (type == null) {
      throw in.damaged();
    }
    StoredArray.Storage storage =
        (first, step, count) -> {
          long end = data.start() + (first + (count - 1) * step + 1) * type.bytes();
          return StoredArray.binary(file, at -> open(origin, data.start() + at, end), type, order)
              .read(first, step, count);
        };
    StoredArray array = new StoredArray(file, shape, true, storage);
    if (array.size() * type.bytes() != data.bytes()) {
      throw file.refusal(
          "claims an array of %s but has %d bytes for it; copy or save it again.",
          array.shapeText(), data.bytes());
    }
    return array;
  }

  private InputStream open(Origin origin, long from, long to) {
    if (!origin.compressed) {
      return file.open(from);
    }
    InputStream in = new Packed(file, file.open(origin.offset), to);
    return InputFile.skipped(file, in, from);
  }

  private String words(Elements in, Elements.Tag tag) throws IOException {
    byte[] bytes = in.content(tag);
    boolean wide = tag.type() == Elements.UINT16 || tag.type() == Elements.UTF16;
    return wide
        ? new String(bytes, order.equals(ByteOrder.BIG_ENDIAN) ? UTF_16BE : UTF_16LE)
        : text(bytes, 0, bytes.length);
  }

  private static List<Long> shape(Elements in, ByteBuffer axes) {
    if (axes.limit() < 8 || axes.limit() > 128 || axes.limit() % 4 != 0) {
      throw in.damaged();
    }
    List<Long> shape = new ArrayList<>();
    while (axes.hasRemaining()) {
      shape.add(Integer.toUnsignedLong(axes.getInt()));
    }
    return shape;
  }

  private static String text(byte[] bytes, int from, int longest) {
    int length = 0;
    while (length < longest && from + length < bytes.length && bytes[from + length] != 0) {
      length++;
    }
    return Names.decode(bytes, from, length);
  }
}
