package rakeness.board.link;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import rakeness.toolchain.BuildCache;

/**
 * Keeps a user's runs off one another's port. The system's own exclusive mode does not bind root,
 * nor the simulated board's port.
 */
final class PortLock implements AutoCloseable {
  /** Closing a second channel to a file would drop this process's lock on it. */
  private static final Set<String> HELD = ConcurrentHashMap.newKeySet();

  private final String device;
  private @Nullable FileChannel file;

  private PortLock(String device) {
    this.device = device;
  }

  /** Empty if another run holds the port. */
  static Optional<PortLock> take(String device) {
    if (!HELD.add(device)) {
      return Optional.empty();
    }
    PortLock lock = new PortLock(device);
    try {
      Path folder = Files.createDirectories(BuildCache.ofUser().folder().resolve("ports"));
      Path name = folder.resolve(device.replaceAll("\\W", "_"));
      lock.file = FileChannel.open(name, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (lock.file.tryLock() == null) {
        lock.close();
        return Optional.empty();
      }
    } catch (IOException noCache) {
      // A board is usable without a cache folder; the system's exclusive mode remains.
    }
    return Optional.of(lock);
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException ignored) {
      // The lock ends with the process at the latest.
    }
    HELD.remove(device);
  }
}
