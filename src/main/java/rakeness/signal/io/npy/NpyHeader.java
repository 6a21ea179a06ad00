package rakeness.signal.io.npy;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import rakeness.signal.io.core.Limits;
import rakeness.signal.io.core.Names;
import rakeness.signal.io.core.NumberType;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * The header of a NumPy .npy file, versions 1 to 3. Its text is a Python literal, which is matched
 * and never evaluated.
 *
 * @param fields one unnamed field, or the named fields of a structured array
 * @param dataOffset the place of the first element in the file
 */
public record NpyHeader(
    List<Field> fields, List<Long> shape, boolean fortranOrder, int dataOffset) {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};

  /** What is written has this fixed length, so that a shape can be filled in afterwards. */
  private static final int WRITTEN_BYTES = 128;

  private static final Pattern PLAIN = Pattern.compile("['\"]descr['\"] *: *['\"]([^'\"]*)['\"]");
  private static final Pattern STRUCTURED = Pattern.compile("['\"]descr['\"] *: *\\[");
  private static final Pattern FIELD =
      Pattern.compile(
          "\\G *\\((?:'([^']*)'|\"([^\"]*)\"), *'([^']*)'(?:, *\\(([\\d, ]{1,40})\\))?\\),?");
  private static final Pattern TYPE = Pattern.compile("[<>|=]?([a-zA-Z])(\\d{1,7})(\\[\\w+])?");
  private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"] *: *(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"] *: *\\(([0-9L, ]{0,400})\\)");

  /**
   * One part of an element.
   *
   * @param code NumPy's name of its type, such as {@code <f8}
   * @param type null unless it is one real number
   */
  public record Field(String name, String code, @Nullable NumberType type, int bytes) {
    ByteOrder order() {
      return code.startsWith(">") ? BIG_ENDIAN : LITTLE_ENDIAN;
    }

    /** What it holds in place of a real number. */
    String what() {
      if (code.contains("O")) {
        return "pickled Python objects, which are never loaded";
      }
      return code.matches(".?c.*") ? "complex numbers" : "elements of type " + Names.quote(code);
    }

    InputException refusal(Object file) {
      return new InputException(
          file
              + " holds "
              + what()
              + (name.isEmpty() ? "" : " in " + Names.quote(name))
              + "; save an array of real numbers.");
    }
  }

  public static boolean matches(byte[] start) {
    return start.length >= MAGIC.length && Arrays.equals(start, 0, 6, MAGIC, 0, 6);
  }

  /** Reads the header, and leaves the stream at the first element. */
  public static NpyHeader read(InputStream in, Object file) throws IOException {
    byte[] start = in.readNBytes(8);
    if (start.length < 8 || !matches(start) || start[6] < 1 || start[6] > 3) {
      throw damaged(file);
    }
    int lengthBytes = start[6] == 1 ? 2 : 4;
    long length =
        ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(lengthBytes), 8))
            .order(LITTLE_ENDIAN)
            .getLong();
    Limits.HEADER.check(file, (double) length);
    byte[] bytes = in.readNBytes((int) length);
    String text = new String(bytes, start[6] == 3 ? UTF_8 : ISO_8859_1);
    Matcher order = ORDER.matcher(text);
    Matcher shape = SHAPE.matcher(text);
    if (bytes.length < length || !order.find() || !shape.find()) {
      throw damaged(file);
    }
    List<Long> axes = new ArrayList<>();
    for (String axis : shape.group(1).replaceAll("[L ]", "").split(",", -1)) {
      if (!axis.isEmpty()) {
        Limits.SAMPLES.check(file, Double.parseDouble(axis));
        axes.add(Long.parseLong(axis));
      }
    }
    return new NpyHeader(
        fields(text, file), axes, order.group(1).equals("True"), 8 + lengthBytes + bytes.length);
  }

  /** The header of a row-major array, such as one of {@code <f8}. */
  public static byte[] encode(String descr, List<? extends Number> shape) {
    String axes = shape.stream().map(String::valueOf).collect(Collectors.joining(", "));
    String text =
        Text.format(
            "{'descr': '%s', 'fortran_order': False, 'shape': (%s%s), }",
            descr, axes, shape.size() == 1 ? "," : "");
    ByteBuffer header = ByteBuffer.allocate(WRITTEN_BYTES).order(LITTLE_ENDIAN);
    header.put(MAGIC).put((byte) 1).put((byte) 0).putShort((short) (WRITTEN_BYTES - 10));
    String padded = text + " ".repeat(header.remaining() - text.length() - 1) + "\n";
    return header.put(padded.getBytes(US_ASCII)).array();
  }

  public boolean isStructured() {
    return !fields.get(0).name.isEmpty();
  }

  public int elementBytes() {
    return fields.stream().mapToInt(Field::bytes).sum();
  }

  private static List<Field> fields(String text, Object file) {
    Matcher plain = PLAIN.matcher(text);
    if (plain.find()) {
      return List.of(field("", plain.group(1), null, file));
    }
    Matcher structured = STRUCTURED.matcher(text);
    if (!structured.find()) {
      throw damaged(file);
    }
    List<Field> fields = new ArrayList<>();
    String rest = text.substring(structured.end());
    int end = 0;
    for (Matcher field = FIELD.matcher(rest); field.find(); end = field.end()) {
      String name = Objects.requireNonNullElse(field.group(1), field.group(2));
      fields.add(
          field(name.isEmpty() ? "f" + fields.size() : name, field.group(3), field.group(4), file));
    }
    if (fields.isEmpty() || !rest.startsWith("]", end)) {
      throw new InputException(
          file + " has nested fields, which are not read; save the one field as a plain array.");
    }
    Limits.CHANNELS.check(file, fields.size());
    Limits.RECORD.check(file, fields.stream().mapToDouble(Field::bytes).sum());
    return fields;
  }

  /** The axes are those of a field that is an array itself. */
  private static Field field(String name, String code, @Nullable String axes, Object file) {
    Matcher type = TYPE.matcher(code);
    if (!type.matches() || code.contains("O")) {
      Field unsized = new Field(name, code, null, 0);
      if (!name.isEmpty()) {
        throw unsized.refusal(file);
      }
      return unsized;
    }
    char kind = type.group(1).charAt(0);
    int bytes = Integer.parseInt(type.group(2)) * (kind == 'U' ? 4 : 1);
    if (axes == null) {
      return new Field(
          name, code, NumberType.of(kind == 'b' ? 'u' : kind, bytes).orElse(null), bytes);
    }
    double all =
        Pattern.compile("\\d+")
            .matcher(axes)
            .results()
            .mapToDouble(axis -> Double.parseDouble(axis.group()))
            .reduce(bytes, (a, b) -> a * b);
    return new Field(name, code + " (" + axes + ")", null, (int) all);
  }

  private static InputException damaged(Object file) {
    return new InputException(file + " has no valid .npy header; save it again with numpy.save.");
  }
}
