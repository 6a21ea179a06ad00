package rakeness.capture;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import rakeness.capture.CaptureMeta.Segment;
import rakeness.frontend.WindowCodes;
import rakeness.support.InputException;
import rakeness.support.Text;

/** Streams a capture's measurements from its files. */
public final class CaptureReader implements Iterator<WindowCodes>, AutoCloseable {
  private record Saturation(long row, int lane, short chip) {}

  private static final Saturation NO_MORE = new Saturation(Long.MAX_VALUE, 0, (short) 0);

  private final Capture capture;
  private final InputStream data;
  private final InputStream side;
  private long recordsLeft;
  private Saturation pending = new Saturation(-1, 0, (short) 0);
  private int segment;
  private long row;

  CaptureReader(Capture capture) {
    this.capture = capture;
    recordsLeft = capture.totals().saturatedMeasurements();
    side = recordsLeft == 0 ? InputStream.nullInputStream() : open(capture.files().saturation());
    data = open(capture.files().data());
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
    List<Segment> segments = capture.meta().segments();
    while (segment + 1 < segments.size() && segments.get(segment + 1).row() <= row) {
      segment++;
    }
    long window = segments.get(segment).window() + row - segments.get(segment).row();
    WindowCodes measurement = new WindowCodes(window, readCodes(), readSaturation());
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

  private static InputStream open(Path file) {
    try {
      return new BufferedInputStream(Files.newInputStream(file), 1 << 16);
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
