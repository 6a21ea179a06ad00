package rakeness.capture;

import java.util.Iterator;
import rakeness.frontend.WindowCodes;

/** A capture's windows in order. While it grows, {@link #hasNext} waits for the next one. */
public interface Measurements extends Iterator<WindowCodes>, AutoCloseable {
  /** The capture as it was last seen. */
  Capture capture();

  /** Whether {@link #hasNext} would answer at once. */
  default boolean isReady() {
    return true;
  }

  /** The signal's length. Before the end it covers at least the windows that have been given. */
  default long samples() {
    return capture().samples();
  }

  @Override
  void close();
}
