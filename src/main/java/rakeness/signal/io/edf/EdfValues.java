package rakeness.signal.io.edf;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.BufferedInputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.NumberType;
import rakeness.signal.io.core.StreamValues;

/** One signal of an EDF file in physical units, with NaN for the pauses. */
final class EdfValues extends StreamValues {
  private final EdfHeader.Signal signal;
  private final NumberType type;
  private final List<Stretch> stretches;
  private final double rateHz;
  private final double gapCode;
  private final int between;
  private final ByteBuffer bytes;
  private long left;
  private long record;
  private int inRecord;
  private int stretch;
  private long missing;

  /**
   * Starts at the first record.
   *
   * @param gapCode the stored value that marks a missing sample, or NaN
   */
  EdfValues(
      InputFile file,
      EdfHeader header,
      EdfHeader.Signal signal,
      List<Stretch> stretches,
      long length,
      double gapCode) {
    super(
        file, new BufferedInputStream(file.open(header.headerBytes() + signal.offset()), 1 << 15));
    this.signal = signal;
    this.type = header.type();
    this.stretches = stretches;
    this.rateHz = header.rateHz(signal);
    this.gapCode = gapCode;
    this.between = header.recordBytes() - signal.perRecord() * type.bytes();
    this.bytes = ByteBuffer.allocate(BLOCK * type.bytes()).order(LITTLE_ENDIAN);
    this.left = length;
  }

  @Override
  protected int decode() {
    if (left == 0) {
      return -1;
    }
    if (inRecord == signal.perRecord()) {
      nextRecord();
    }
    long available = missing > 0 ? missing : signal.perRecord() - inRecord;
    int count = (int) Math.min(Math.min(BLOCK, left), available);
    double[] out = block(count);
    left -= count;
    if (missing > 0) {
      missing -= count;
      Arrays.fill(out, 0, count, Double.NaN);
      return count;
    }
    fill(bytes.array(), count * type.bytes());
    type.decode(bytes, type.bytes(), out, 0, count);
    inRecord += count;
    double step =
        (signal.physicalMax() - signal.physicalMin()) / (signal.digitalMax() - signal.digitalMin());
    double zero = signal.digitalMax() - signal.physicalMax() / step;
    for (int i = 0; i < count; i++) {
      out[i] = out[i] == gapCode ? Double.NaN : (out[i] - zero) * step;
    }
    return count;
  }

  private void nextRecord() {
    skip(between);
    inRecord = 0;
    record++;
    if (stretch + 1 < stretches.size() && stretches.get(stretch + 1).firstRecord() == record) {
      stretch++;
      missing =
          stretches.get(stretch).missingBefore(rateHz)
              - stretches.get(stretch - 1).missingBefore(rateHz);
    }
  }
}
