package rakeness.workflow.board;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import rakeness.support.InputException;

/** A symbolic link that gives a simulation's port a name of the user's choice while it runs. */
final class PortLink implements AutoCloseable {
  private final @Nullable Path link;
  private boolean made;

  /**
   * Reserve it before the simulator starts, which may get the port that a dead link still names. A
   * killed simulation leaves such a link behind. Nothing else is ever replaced.
   */
  PortLink(@Nullable Path link) {
    this.link = link;
    if (link != null && Files.isSymbolicLink(link) && !Files.exists(link)) {
      link.toFile().delete();
    }
    if (link != null && Files.exists(link)) {
      throw new InputException(link + " exists; give another --link, or remove it.");
    }
  }

  /** Gives the name by which the port is now reached. */
  String pointAt(String port) {
    if (link == null) {
      return port;
    }
    try {
      Files.createSymbolicLink(link, Path.of(port));
    } catch (IOException e) {
      throw InputException.cannotWrite(link, e);
    }
    made = true;
    return link.toString();
  }

  @Override
  public void close() {
    if (link != null && made) {
      link.toFile().delete();
    }
  }
}
