package rakeness.capture;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import rakeness.frontend.WindowCodes;
import rakeness.support.Feedback;
import rakeness.support.InputException;

/**
 * A capture that may still be written, by this process or another, and is read at any row. It
 * shares nothing with the writer but the files, so it can never hold the writer up.
 */
public final class GrowingCapture implements AutoCloseable {
  /** How long a capture without a lock must rest, since a copy that is on its way has none. */
  private static final Duration REST = Duration.ofSeconds(2);

  /** Whether more windows may come. */
  public enum State {
    RUNNING,
    FINISHED,
    INTERRUPTED
  }

  /** The capture at one moment. */
  public record Snapshot(Capture capture, State state) {
    /** The samples that are settled. Those that a running capture has yet to reach are not. */
    public long samples() {
      return state == State.RUNNING ? capture.samplesSoFar() : capture.samples();
    }

    public long windows() {
      int windowLength = capture.provenance().windowLength();
      return (samples() + windowLength - 1) / windowLength;
    }

    /** The number of stretches of missing windows. */
    public long gaps() {
      long rows = capture.totals().rows();
      long before =
          capture.meta().segments().stream()
              .filter(segment -> segment.row() < rows)
              .filter(
                  segment ->
                      segment.window()
                          > (segment.row() == 0 ? 0 : capture.windowOf(segment.row() - 1) + 1))
              .count();
      return before + (capture.samplesSoFar() < samples() ? 1 : 0);
    }
  }

  private final CaptureFiles files;
  private final Feedback feedback;
  private final RandomAccessFile data;
  private final Object identity;
  private byte[] metaBytes = {};
  private volatile Snapshot latest;

  /** Checks the files as {@link Capture#open} does. */
  public GrowingCapture(Path name, Feedback feedback) {
    Capture first = Capture.open(name, Feedback.NONE);
    files = first.files();
    this.feedback = feedback;
    latest = new Snapshot(first, State.RUNNING);
    identity = identity();
    try {
      data = new RandomAccessFile(files.data().toFile(), "r");
    } catch (IOException e) {
      throw InputException.cannotRead(files.data(), e);
    }
    refresh();
  }

  public Snapshot latest() {
    return latest;
  }

  /** Looks at the files again. Once another capture has taken the name, this one has ended. */
  @CanIgnoreReturnValue
  public synchronized Snapshot refresh() {
    if (latest.state != State.FINISHED) {
      try {
        Snapshot now = look();
        if (!isReplaced()) {
          latest = now;
          return now;
        }
      } catch (IOException e) {
        requireReplaced(InputException.cannotRead(files.data(), e));
      } catch (InputException e) {
        requireReplaced(e);
      }
      latest = new Snapshot(latest.capture, State.INTERRUPTED);
    }
    return latest;
  }

  private void requireReplaced(InputException failure) {
    if (!isReplaced()) {
      throw failure;
    }
  }

  /** It reads in the reverse of the writer's order, so that all that a row depends on is seen. */
  private Snapshot look() throws IOException {
    boolean locked = WriterLock.isHeld(data.getChannel());
    long rows = data.length() / rowBytes();
    byte[] bytes = CaptureMeta.bytes(files.meta());
    CaptureMeta meta =
        Arrays.equals(bytes, metaBytes) ? latest.capture.meta() : CaptureMeta.read(files.meta());
    metaBytes = bytes;
    if (meta.totals() != null) {
      return new Snapshot(Capture.open(files.meta(), feedback), State.FINISHED);
    }
    SaturationCheck check = meta.saturation();
    long records =
        check != null && check.records() == 0
            ? 0
            : files.saturation().toFile().length() / SaturationCheck.RECORD_BYTES;
    Instant written = Files.getLastModifiedTime(files.data()).toInstant();
    boolean resting = Duration.between(written, Instant.now()).abs().compareTo(REST) > 0;
    return new Snapshot(
        new Capture(files, meta, new CaptureMeta.Totals(rows, records)),
        locked || !resting ? State.RUNNING : State.INTERRUPTED);
  }

  /** Whether the capture was removed, or another was written under its name. */
  public boolean isReplaced() {
    return !identity.equals(identity());
  }

  private Object identity() {
    try {
      BasicFileAttributes file = Files.readAttributes(files.data(), BasicFileAttributes.class);
      return Objects.requireNonNullElse(file.fileKey(), file.creationTime());
    } catch (IOException gone) {
      return new Object();
    }
  }

  /** The windows in these rows, up to the one before {@code end}. Any thread may ask. */
  public List<WindowCodes> rows(long first, long end) {
    Capture capture = latest.capture;
    int count = Math.toIntExact(Math.max(0, Math.min(end, capture.totals().rows()) - first));
    byte[] bytes = new byte[Math.multiplyExact(count, rowBytes())];
    synchronized (this) {
      try {
        data.seek(first * rowBytes());
        data.readFully(bytes);
      } catch (IOException e) {
        throw InputException.cannotRead(files.data(), e);
      }
    }
    try (CaptureReader reader =
        new CaptureReader(capture, first, new ByteArrayInputStream(bytes))) {
      return Stream.generate(reader::next).limit(count).toList();
    }
  }

  private int rowBytes() {
    return Short.BYTES * latest.capture.provenance().lanes();
  }

  @Override
  public synchronized void close() {
    try {
      data.close();
    } catch (IOException e) {
      throw InputException.cannotRead(files.data(), e);
    }
  }
}
