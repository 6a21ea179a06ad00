package rakeness.capture;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import rakeness.capture.CaptureMeta.Segment;
import rakeness.capture.CaptureMeta.Totals;
import rakeness.frontend.WindowCodes;
import rakeness.support.AtomicFile;
import rakeness.support.DeviceException;
import rakeness.support.InputException;

/**
 * Appends measurements to a capture that opens at every moment, even after the process is killed.
 *
 * <p>Whatever a row depends on reaches the system before the row: its segment in the metadata, and
 * its saturation records. Nothing is created or replaced before the first measurement.
 */
public final class CaptureWriter implements Consumer<WindowCodes>, AutoCloseable {

  /** So that the metadata stays within the size that a reader accepts. */
  private static final int MAX_SEGMENTS = 100_000;

  private final CaptureFiles files;
  private final boolean replace;
  private final List<Segment> segments = new ArrayList<>();
  private Provenance provenance;
  private final CRC32 saturationCrc = new CRC32();
  private @Nullable OutputStream data;
  private @Nullable GrowingMeta meta;
  private long rows;
  private long nextWindow;
  private long saturatedMeasurements;
  private long linkFaults;

  /** Checks the destination at once. An existing capture is refused unless {@code replace}. */
  public CaptureWriter(CaptureFiles files, Provenance provenance, boolean replace) {
    requireFree(files, replace);
    this.files = files;
    this.replace = replace;
    this.provenance = provenance;
  }

  /** Fails now, ahead of long work, if a capture could not be written there. */
  public static void requireFree(CaptureFiles files, boolean replace) {
    for (Path file : files.all()) {
      if (!replace && Files.exists(file)) {
        throw new InputException(
            file + " exists; give another name with -o, or replace the capture with --force.");
      }
    }
    AtomicFile.requireWritable(files.meta());
  }

  /** Takes measurements in rising order of window. Windows left out become a gap. */
  @Override
  public synchronized void accept(WindowCodes measurement) {
    if (measurement.window() < nextWindow) {
      throw new IllegalArgumentException("window " + measurement.window() + " is out of order");
    }
    try {
      OutputStream out = data == null ? start() : data;
      if (segments.isEmpty() || measurement.window() != nextWindow) {
        startSegment(measurement.window());
      }
      appendSaturation(measurement);
      ByteBuffer row = ByteBuffer.allocate(Short.BYTES * provenance.lanes()).order(LITTLE_ENDIAN);
      row.asShortBuffer().put(measurement.codes());
      out.write(row.array());
    } catch (IOException e) {
      throw InputException.cannotWrite(files.data(), e);
    }
    rows++;
    nextWindow = measurement.window() + 1;
  }

  private OutputStream start() throws IOException {
    // Another run may have taken the name since this one began.
    requireFree(files, replace);
    for (Path file : replace ? files.all() : List.<Path>of()) {
      Files.deleteIfExists(file);
    }
    FileOutputStream out = new FileOutputStream(Files.createFile(files.data()).toFile(), true);
    WriterLock.take(out.getChannel());
    data = out;
    return out;
  }

  private void startSegment(long window) throws IOException {
    if (segments.size() == MAX_SEGMENTS) {
      throw new DeviceException(
          "The capture has "
              + MAX_SEGMENTS
              + " gaps, its limit; check the link or lower the rate.");
    }
    Segment segment = new Segment(rows, window);
    segments.add(segment);
    if (meta == null || !meta.append(segment)) {
      rewriteMeta();
    }
  }

  /** The room doubles each time, so that all rewriting together is linear in the gaps. */
  private void rewriteMeta() throws IOException {
    if (meta != null) {
      meta.close();
    }
    int slots = Math.min(Math.max(16, segments.size()), MAX_SEGMENTS - segments.size());
    meta =
        new GrowingMeta(
            files.meta(), new CaptureMeta(provenance, segments, null, check(), 0), slots);
  }

  private SaturationCheck check() {
    return new SaturationCheck(saturatedMeasurements, saturationCrc.getValue());
  }

  private void appendSaturation(WindowCodes measurement) throws IOException {
    if (measurement.saturatedLanes() == 0) {
      return;
    }
    ByteBuffer records =
        ByteBuffer.allocate(SaturationCheck.RECORD_BYTES * measurement.saturatedLanes())
            .order(LITTLE_ENDIAN);
    short[] chips = measurement.saturatedAt();
    for (int lane = 0; lane < chips.length; lane++) {
      if (chips[lane] != WindowCodes.NOT_SATURATED) {
        records.putInt((int) rows).putShort((short) lane).putShort(chips[lane]);
      }
    }
    Files.write(
        files.saturation(), records.array(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    boolean first = saturatedMeasurements == 0;
    saturationCrc.update(records.array());
    saturatedMeasurements += measurement.saturatedLanes();
    if (first) {
      rewriteMeta();
    }
  }

  /** The windows spanned so far, missing ones included. */
  public synchronized long windows() {
    return nextWindow;
  }

  /** States the length of a live capture, so that windows lost at its end count as missing. */
  public synchronized void extendTo(long windows) {
    revise(
        known ->
            known.withSignal(
                known.input(), windows * known.windowLength(), known.clippedSamples()));
  }

  /** Takes what has become known of the signal. It is on disk before the next row. */
  public synchronized void revise(UnaryOperator<Provenance> change) {
    provenance = change.apply(provenance);
    try {
      if (meta != null) {
        rewriteMeta();
      }
    } catch (IOException e) {
      throw InputException.cannotWrite(files.meta(), e);
    }
  }

  /** The count so far, which is saved with the totals. */
  public synchronized void setLinkFaults(long count) {
    linkFaults = count;
  }

  public synchronized Totals totals() {
    return new Totals(rows, saturatedMeasurements);
  }

  /** Records the totals, by which a reader can tell that a file was later cut or lost. */
  @Override
  public synchronized void close() {
    if (data == null) {
      return;
    }
    SaturationCheck check = saturatedMeasurements == 0 ? null : check();
    // The data file is closed last, so that whoever finds its lock gone also finds the totals.
    try (OutputStream rowsOut = data) {
      rowsOut.flush();
      if (meta != null) {
        meta.close();
      }
      AtomicFile.writeString(
          files.meta(),
          new CaptureMeta(provenance, segments, totals(), check, linkFaults).format());
    } catch (IOException e) {
      throw InputException.cannotWrite(files.data(), e);
    }
    new Markers(files).settle();
  }
}
