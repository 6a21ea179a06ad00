package rakeness.support;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Waits between two looks at something that cannot call back. */
public final class Pause {
  private Pause() {}

  /** It may return early, so look again in a loop. */
  public static void millis(long millis) {
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
  }
}
