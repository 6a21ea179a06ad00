package rakeness.capture;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;

/**
 * Tells a running capture from one that was killed: its writer locks a byte far beyond the end of
 * the data file, and the system lets go of that when the process ends. POSIX also lets go when that
 * process closes any handle of the file, so a reader beside the writer keeps its own open.
 */
final class WriterLock {
  private static final long POSITION = Long.MAX_VALUE - 1;

  private WriterLock() {}

  /** Holds the lock until the channel is closed, and says whether the file system gave it. */
  @CanIgnoreReturnValue
  static boolean take(FileChannel data) {
    try {
      return data.tryLock(POSITION, 1, false) != null;
    } catch (IOException noLocksHere) {
      return false;
    }
  }

  /** Where the file system has no locks, the writer is taken to be alive. */
  static boolean isHeld(FileChannel data) {
    try (FileLock probe = data.tryLock(POSITION, 1, true)) {
      return probe == null;
    } catch (IOException | OverlappingFileLockException e) {
      return true;
    }
  }
}
