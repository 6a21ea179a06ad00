package rakeness.signal.io.edf;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rakeness.signal.StartTime;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Limits;
import rakeness.signal.io.core.Names;
import rakeness.signal.io.core.NumberType;
import rakeness.support.InputException;

/**
 * The header of an EDF or BDF file: 256 bytes of text, and 256 more for each signal.
 *
 * @param recording the free text that identifies the recording
 * @param variant such as EDF+C, or whatever else the reserved field holds
 * @param records how many data records there are, or -1 if the recorder did not say
 */
record EdfHeader(
    NumberType type,
    String recording,
    String variant,
    long records,
    BigDecimal recordSeconds,
    List<Signal> signals,
    @Nullable StartTime start) {

  static final int BLOCK_BYTES = 256;

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?(\\d{1,2}|0\\d\\d))?");

  /**
   * One signal's description.
   *
   * @param offset the place of its samples in a data record, in bytes
   * @param problem what is wrong with its range, which concerns no other signal
   */
  record Signal(
      String label,
      String unit,
      double physicalMin,
      double physicalMax,
      double digitalMin,
      double digitalMax,
      int perRecord,
      int offset,
      @Nullable InputException problem) {

    boolean isAnnotations() {
      return label.matches("[EB]DF Annotations");
    }

    /** Whether the header gives no way from stored numbers to physical ones. */
    boolean isDummy() {
      return digitalMin == digitalMax || physicalMin == physicalMax;
    }
  }

  static EdfHeader read(InputFile file) {
    Fields fixed = Fields.read(file, 0, 1);
    NumberType type = fixed.bytes[0] == '0' ? NumberType.INT16 : NumberType.INT24;
    int count = (int) fixed.whole(252, 4, 0, 0, "the number of signals");
    long headerBytes = fixed.whole(184, 8, 0, 0, "the header's size");
    if (headerBytes != (count + 1L) * BLOCK_BYTES) {
      throw file.refusal(
          "gives %d bytes of header, which does not fit its %d signals; copy it again.",
          headerBytes, count);
    }
    Fields each = Fields.read(file, BLOCK_BYTES, count);
    List<Signal> signals = new ArrayList<>();
    long offset = 0;
    for (int i = 0; i < count; i++) {
      Signal signal = each.signal(i, (int) offset);
      signals.add(signal);
      offset += (long) signal.perRecord * type.bytes();
      Limits.RECORD.check(file, (double) offset);
    }
    return new EdfHeader(
        type,
        fixed.text(88, 80, 0),
        fixed.text(192, 44, 0),
        fixed.whole(236, 8, 0, -1, "the number of data records"),
        fixed.number(244, 8, 0, "a data record's duration"),
        signals,
        EdfStart.read(
            new String(fixed.bytes, 168, 16, StandardCharsets.ISO_8859_1), fixed.text(88, 80, 0)));
  }

  boolean hasOnlyAnnotations() {
    return signals.stream().allMatch(signal -> signal.isAnnotations() || signal.perRecord == 0);
  }

  long headerBytes() {
    return (signals.size() + 1L) * BLOCK_BYTES;
  }

  int recordBytes() {
    return signals.stream().mapToInt(Signal::perRecord).sum() * type.bytes();
  }

  /** Decimal arithmetic makes 36 samples in 0.1 s exactly 360 Hz. */
  double rateHz(Signal signal) {
    return recordSeconds.signum() <= 0
        ? 0
        : BigDecimal.valueOf(signal.perRecord)
            .divide(recordSeconds, MathContext.DECIMAL128)
            .doubleValue();
  }

  /** A part of the header, in which each field is repeated for {@code count} signals. */
  private record Fields(InputFile file, byte[] bytes, int count) {
    static Fields read(InputFile file, int offset, int count) {
      byte[] bytes = file.bytes(offset, count * BLOCK_BYTES);
      if (bytes.length < count * BLOCK_BYTES) {
        file.requireSize(offset + (long) count * BLOCK_BYTES);
      }
      return new Fields(file, bytes, count);
    }

    Signal signal(int index, int offset) {
      double[] range = new double[4];
      InputException problem = null;
      try {
        // Some recorders leave the ranges of annotations and unused inputs blank.
        for (int k = 0; k < 4 && !text(104, 8, index).isEmpty(); k++) {
          range[k] = number(104 + 8 * k, 8, index, "the range of signal " + index).doubleValue();
        }
      } catch (InputException e) {
        problem = e;
      }
      long perRecord = whole(216, 8, index, 0, "the length of signal " + index);
      Limits.RECORD.check(file, (double) perRecord);
      return new Signal(
          text(0, 16, index),
          text(96, 8, index),
          range[0],
          range[1],
          range[2],
          range[3],
          (int) perRecord,
          offset,
          problem);
    }

    String text(int start, int width, int index) {
      return Names.decode(bytes, start * count + width * index, width).replace('\0', ' ').strip();
    }

    BigDecimal number(int start, int width, int index, String meaning) {
      String text = text(start, width, index).replace(',', '.');
      if (!NUMBER.matcher(text).matches()) {
        throw file.refusal(
            "has %s where %s belongs; mend the header or copy the file again.",
            Names.quote(text), meaning);
      }
      return new BigDecimal(text);
    }

    long whole(int start, int width, int index, int least, String meaning) {
      double value = number(start, width, index, meaning).doubleValue();
      if (value != Math.rint(value) || value < least || value >= Math.pow(10, width)) {
        throw file.refusal(
            "gives %s as %s; mend the header or copy the file again.",
            meaning, text(start, width, index));
      }
      return (long) value;
    }
  }
}
