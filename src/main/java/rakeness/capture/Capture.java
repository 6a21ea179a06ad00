package rakeness.capture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import rakeness.capture.CaptureMeta.Segment;
import rakeness.capture.CaptureMeta.Totals;
import rakeness.design.file.DesignFile;
import rakeness.frontend.WindowCodes;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * A capture on disk whose files agree with one another.
 *
 * @param totals what the files hold
 */
public record Capture(CaptureFiles files, CaptureMeta meta, Totals totals) {

  public static Capture open(Path name, Feedback feedback) {
    CaptureFiles files = CaptureFiles.named(name);
    CaptureMeta meta = CaptureMeta.read(files.meta());
    long rowBytes = (long) Short.BYTES * meta.provenance().lanes();
    long dataBytes = size(files.data());
    if (meta.totals() == null) {
      // Only metadata that is read after the rows is sure to name all of their gaps.
      meta = CaptureMeta.read(files.meta());
      dataBytes = meta.totals() == null ? dataBytes : size(files.data());
    }
    Totals found =
        new Totals(dataBytes / rowBytes, SaturationCheck.ownRecords(files, meta, feedback));
    Totals stated = meta.totals();
    if (stated == null) {
      feedback.warn(
          Text.format(
              "%s was interrupted or is still running; its %d whole windows are used.",
              files.meta(), found.rows()));
    } else if (found.rows() > stated.rows()) {
      throw mismatch(files.data(), found.rows(), stated.rows(), "windows");

    } else if (found.rows() < stated.rows()) {
      feedback.warn(
          Text.format(
              "%s was cut: it holds %d of %d windows, and the rest count as missing.",
              files.data(), found.rows(), stated.rows()));
    }
    Capture capture = new Capture(files, meta, found);
    if (capture.windowAfter(found.rows()) > capture.windows()) {
      throw mismatch(files.data(), capture.windowAfter(found.rows()), capture.windows(), "windows");
    }
    return capture;
  }

  public Provenance provenance() {
    return meta.provenance();
  }

  /** The signal's length at the design's rate, missing windows included. */
  public long samples() {
    Long stated = provenance().samples();
    Totals written = meta.totals() == null ? totals : meta.totals();
    return stated != null ? stated : windowAfter(written.rows()) * provenance().windowLength();
  }

  /** Windows that the capture spans, missing ones included. */
  public long windows() {
    return (samples() + provenance().windowLength() - 1) / provenance().windowLength();
  }

  public long missingWindows() {
    return windows() - totals.rows();
  }

  /** Refuses to go on with any design but the one that the capture was made with. */
  public void requireDesign(DesignFile design) {
    if (!provenance().designSha256().equals(design.sha256())
        || provenance().windowLength() != design.design().windowLength()
        || provenance().lanes() != design.design().lanes()) {
      String hash = provenance().designSha256();
      Path kept = hash.matches("\\p{XDigit}+") ? DesignFile.keptAs(design.path(), hash) : null;
      throw new InputException(
          Text.format(
              "%s was captured with another design (SHA-256 %.12s) than %s (%.12s); give %s, or capture again with this one.",
              files.meta(),
              hash,
              design.path(),
              design.sha256(),
              kept != null && Files.exists(kept) ? kept : "that design"));
    }
  }

  public CaptureReader measurements() {
    return CaptureReader.of(this);
  }

  /** The window in this row of the data file. */
  public long windowOf(long row) {
    Segment segment = lastSegment(Segment::row, row);
    return segment.window() + row - segment.row();
  }

  /** How many rows hold windows before this one. */
  public long rowsBefore(long window) {
    Segment segment = lastSegment(Segment::window, window);
    int next = segmentIndex(Segment::window, window) + 1;
    long end = next < meta.segments().size() ? meta.segments().get(next).row() : Long.MAX_VALUE;
    return Math.min(
        Math.min(end, totals.rows()), segment.row() + Math.max(0, window - segment.window()));
  }

  /** The samples up to the end of the last window that is there. */
  public long samplesSoFar() {
    return Math.min(samples(), windowAfter(totals.rows()) * provenance().windowLength());
  }

  /** One more than the index of the window in the last of these first rows. */
  private long windowAfter(long rows) {
    return rows == 0 ? 0 : windowOf(rows - 1) + 1;
  }

  private Segment lastSegment(ToLongFunction<Segment> key, long most) {
    return meta.segments().get(segmentIndex(key, most));
  }

  /** The last segment whose key is at most this, or else the first. */
  private int segmentIndex(ToLongFunction<Segment> key, long most) {
    int low = 0;
    for (int high = meta.segments().size(); high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (key.applyAsLong(meta.segments().get(middle)) <= most) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static long size(Path file) {
    try {
      return Files.size(file);
    } catch (IOException e) {
      throw InputException.cannotRead(file, e);
    }
  }

  static InputException mismatch(Path file, long found, long stated, String what) {
    return new InputException(
        Text.format(
            "%s holds %d %s where the capture's metadata says %d; copy all of the capture's files"
                + " together.",
            file, found, what, stated));
  }

  /** At most this many windows from the start, in memory. */
  public List<WindowCodes> first(int count) {
    List<WindowCodes> windows = new ArrayList<>();
    try (CaptureReader reader = measurements()) {
      while (reader.hasNext() && windows.size() < count) {
        windows.add(reader.next());
      }
    }
    return windows;
  }

  /**
   * The codes at an end of the ADC's range with no word of when they got there. It reads them all.
   */
  public long clippedReadings() {
    long count = 0;
    try (CaptureReader reader = measurements()) {
      while (reader.hasNext()) {
        WindowCodes window = reader.next();
        count +=
            IntStream.range(0, provenance().lanes())
                .filter(lane -> window.isClipped(lane, provenance().adcBits()))
                .count();
      }
    }
    return count;
  }

  /**
   * What lay out of range, as far as it was counted: an instrument does not flag saturation, and a
   * board keeps its own samples.
   */
  public String describeOutOfRange() {
    if (provenance().isImported()) {
      return clippedReadings() + " readings clipped";
    }
    return Text.format(
        "%s, %d measurements saturated",
        provenance().knowsClipping()
            ? provenance().clippedSamples() + " samples clipped"
            : "input clipping not known",
        totals().saturatedMeasurements());
  }
}
