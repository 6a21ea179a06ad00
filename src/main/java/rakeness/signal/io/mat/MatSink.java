package rakeness.signal.io.mat;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import rakeness.signal.SignalInfo;
import rakeness.signal.SignalSummary;
import rakeness.signal.io.core.SpooledSink;
import rakeness.signal.io.core.StoredArray;
import rakeness.signal.io.core.Values;
import rakeness.signal.io.variables.Descriptions;
import rakeness.support.AtomicFile;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * Writes a signal as a version 5 MAT-file: an array of doubles that is named after the channel
 * where MATLAB allows that name, and else {@code signal}, with {@code fs} and {@code unit}.
 */
public final class MatSink extends SpooledSink {
  /** MATLAB loads no variable of 2 GiB from this format. */
  private static final long MOST_SAMPLES = (Integer.MAX_VALUE - 256) / Double.BYTES;

  private final Path path;
  private final SignalInfo info;

  public MatSink(Path path, SignalInfo info) {
    super(path);
    this.path = path;
    this.info = info;
  }

  @Override
  protected void finish(SignalSummary all) {
    if (all.samples() > MOST_SAMPLES) {
      throw new InputException(path + " cannot hold 2 GiB of samples; write .npy.");
    }
    List<Long> shape = new ArrayList<>(List.of(all.samples() / info.frameLength()));
    info.frameShape().forEach(axis -> shape.add((long) axis));
    if (info.isStream()) {
      shape.add(1L);
    }
    AtomicFile.write(
        path,
        out -> {
          out.write(fileHeader());
          writeDoubles(out, name(), shape, columnMajor(shape));
          Double rateHz = info.sampleRateHz();
          if (rateHz != null) {
            writeDoubles(out, "fs", List.of(1L, 1L), Values.of(1, i -> rateHz));
          }
          writeText(out, "unit", info.unit());
        });
  }

  /** Writes arrays and a text as the variables of one file. A vector becomes a column. */
  public static void writeVariables(
      OutputStream out, Map<String, int[]> shapes, Map<String, double[]> rowMajor, String unit)
      throws IOException {
    out.write(fileHeader());
    for (Map.Entry<String, double[]> variable : rowMajor.entrySet()) {
      int[] axes = Objects.requireNonNull(shapes.get(variable.getKey()));
      double[] values = variable.getValue();
      List<Long> shape =
          LongStream.concat(Arrays.stream(axes).asLongStream(), LongStream.of(1, 1))
              .limit(Math.max(2, axes.length))
              .boxed()
              .toList();
      writeDoubles(
          out,
          variable.getKey(),
          shape,
          Values.of(values.length, i -> values[rowMajorPlace(axes, (int) i)]));
    }
    writeText(out, "unit", unit);
  }

  private static int rowMajorPlace(int[] axes, int columnMajorPlace) {
    int place = 0;
    int rest = columnMajorPlace;
    for (int axis : axes) {
      place = place * axis + rest % axis;
      rest /= axis;
    }
    return place;
  }

  private static byte[] fileHeader() {
    return Text.format("%-116s%s\1IM", MatReader.OWN_HEADER, "\0".repeat(9)).getBytes(US_ASCII);
  }

  private static void writeText(OutputStream out, String name, String value) throws IOException {
    if (!value.isEmpty()) {
      byte[] text = value.getBytes(UTF_16LE);
      out.write(
          head(
              Directory.CHAR_CLASS,
              name,
              List.of(1L, text.length / 2L),
              Elements.UTF16,
              text.length));
      out.write(padded(text));
    }
  }

  private String name() {
    String channel = info.channel();
    boolean usable =
        channel.matches("[A-Za-z]\\w{0,62}")
            && !channel.matches("(?i)units?|end|if|else|for|while|case|try|function|return")
            && !Descriptions.namesRate(channel);
    return usable ? channel : "signal";
  }

  /** Row-major samples are the column-major form of the array with its axes reversed. */
  private Values columnMajor(List<Long> shape) {
    List<Long> reversed = new ArrayList<>(shape);
    Collections.reverse(reversed);
    return new StoredArray(path, reversed, true, (first, step, count) -> samples()).rowMajor();
  }

  private static void writeDoubles(OutputStream out, String name, List<Long> shape, Values values)
      throws IOException {
    int bytes = (int) (shape.stream().reduce(1L, (a, b) -> a * b) * Double.BYTES);
    out.write(head(Directory.DOUBLE_CLASS, name, shape, Elements.DOUBLE, bytes));
    ByteBuffer value = ByteBuffer.allocate(Double.BYTES).order(LITTLE_ENDIAN);
    try (values) {
      while (values.hasNext()) {
        out.write(value.putDouble(0, values.next()).array());
      }
    }
  }

  /** A variable up to the start of its content. */
  private static byte[] head(int kind, String name, List<Long> shape, int type, int contentBytes) {
    ByteBuffer head = ByteBuffer.allocate(256).order(LITTLE_ENDIAN);
    head.putInt(Elements.MATRIX).putInt(0);
    head.putInt(Elements.UINT32).putInt(8).putInt(kind).putInt(0);
    head.putInt(Elements.INT32).putInt(4 * shape.size());
    shape.forEach(axis -> head.putInt(Math.toIntExact(axis)));
    head.position(roundedUp(head.position()));
    head.putInt(Elements.INT8).putInt(name.length()).put(padded(name.getBytes(US_ASCII)));
    head.putInt(type).putInt(contentBytes);
    head.putInt(4, head.position() - 8 + roundedUp(contentBytes));
    return Arrays.copyOf(head.array(), head.position());
  }

  private static byte[] padded(byte[] bytes) {
    return Arrays.copyOf(bytes, roundedUp(bytes.length));
  }

  private static int roundedUp(int bytes) {
    return (bytes + 7) / 8 * 8;
  }
}
