package rakeness.capture;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.NoSuchElementException;
import rakeness.frontend.WindowCodes;
import rakeness.support.InputException;
import rakeness.support.Text;

/** Streams a capture's measurements from its files. */
public final class CaptureReader implements Measurements {
  private record Saturation(long row, int lane, short chip) {}

  private static final Saturation NO_MORE = new Saturation(Long.MAX_VALUE, 0, (short) 0);

  private final Capture capture;
  private final InputStream data;
  private final InputStream side;
  private long recordsLeft;
  private Saturation pending = new Saturation(-1, 0, (short) 0);
  private long row;

  /** Takes over the data file's bytes from this row on. */
  CaptureReader(Capture capture, long firstRow, InputStream data) {
    this.capture = capture;
    this.data = data;
    row = firstRow;
    long records = capture.totals().saturatedMeasurements();
    Path file = capture.files().saturation();
    long passed = firstRow == 0 || records == 0 ? 0 : recordsBefore(file, records, firstRow);
    recordsLeft = records - passed;
    side =
        recordsLeft == 0
            ? InputStream.nullInputStream()
            : open(file, passed * SaturationCheck.RECORD_BYTES);
  }

  static CaptureReader of(Capture capture) {
    return new CaptureReader(capture, 0, open(capture.files().data(), 0));
  }

  /** The records are in the order of their rows. */
  private static long recordsBefore(Path file, long records, long row) {
    try (RandomAccessFile side = new RandomAccessFile(file.toFile(), "r")) {
      long low = 0;
      for (long high = records; low < high; ) {
        long middle = (low + high) >>> 1;
        side.seek(middle * SaturationCheck.RECORD_BYTES);
        if (Integer.toUnsignedLong(Integer.reverseBytes(side.readInt())) < row) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    } catch (IOException e) {
      throw InputException.cannotRead(file, e);
    }
  }

  @Override
  public Capture capture() {
    return capture;
  }

  @Override
  public boolean hasNext() {
    return row < capture.totals().rows();
  }

  @Override
  public WindowCodes next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    WindowCodes measurement = new WindowCodes(capture.windowOf(row), readCodes(), readSaturation());
    row++;
    return measurement;
  }

  private short[] readCodes() {
    short[] codes = new short[capture.provenance().lanes()];
    read(data, capture.files().data(), Short.BYTES * codes.length).asShortBuffer().get(codes);
    int limit = 1 << (capture.provenance().adcBits() - 1);
    for (short code : codes) {
      if (code < -limit || code >= limit) {
        throw damaged(capture.files().data(), "code " + code + " is beyond the ADC's range");
      }
    }
    return codes;
  }

  private short[] readSaturation() {
    short[] chips = new short[capture.provenance().lanes()];
    Arrays.fill(chips, WindowCodes.NOT_SATURATED);
    while (pending.row() <= row) {
      if (pending.row() == row) {
        chips[pending.lane()] = pending.chip();
      }
      pending = recordsLeft-- > 0 ? readRecord() : NO_MORE;
    }
    return chips;
  }

  private Saturation readRecord() {
    Path file = capture.files().saturation();
    ByteBuffer bytes = read(side, file, SaturationCheck.RECORD_BYTES);
    long recordRow = Integer.toUnsignedLong(bytes.getInt());
    int lane = Short.toUnsignedInt(bytes.getShort());
    int chip = Short.toUnsignedInt(bytes.getShort());
    Provenance sizes = capture.provenance();
    if (recordRow < row || lane >= sizes.lanes() || chip >= sizes.windowLength()) {
      throw damaged(file, "a record is out of order or out of range");
    }
    return new Saturation(recordRow, lane, (short) chip);
  }

  private InputException damaged(Path file, String fault) {
    return new InputException(
        Text.format("%s is damaged near row %d: %s; capture it again.", file, row, fault));
  }

  private static ByteBuffer read(InputStream in, Path file, int count) {
    ByteBuffer bytes = ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
    try {
      if (in.readNBytes(bytes.array(), 0, count) < count) {
        throw new EOFException("it shrank while it was being read");
      }
    } catch (IOException e) {
      throw InputException.cannotRead(file, e);
    }
    return bytes;
  }

  private static InputStream open(Path file, long position) {
    try {
      return new BufferedInputStream(
          Channels.newInputStream(Files.newByteChannel(file).position(position)), 1 << 16);
    } catch (IOException e) {
      throw InputException.cannotRead(file, e);
    }
  }

  @Override
  public void close() {
    try {
      side.close();
      data.close();
    } catch (IOException e) {
      throw InputException.cannotRead(capture.files().data(), e);
    }
  }
}
