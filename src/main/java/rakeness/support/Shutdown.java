package rakeness.support;

import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * The program's one shutdown hook. The JVM runs several hooks at once, so a command that finishes
 * its files after Ctrl-C would race with the removal of partial ones; here they take turns.
 */
public final class Shutdown {
  /** How long a command may take to finish after Ctrl-C or a plain kill. */
  private static final long PATIENCE_SECONDS = 20;

  private static final Deque<Runnable> CLEANUPS = new ConcurrentLinkedDeque<>();
  private static final AtomicInteger DEFERRALS = new AtomicInteger();
  private static final CompletableFuture<Integer> STATUS = new CompletableFuture<>();
  private static volatile boolean requested;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Shutdown::hook, "rakeness-shutdown"));
  }

  /** Something that holds until it is closed. */
  public interface Registration extends AutoCloseable {
    @Override
    void close();
  }

  /** While this is open, a signal only asks for a stop, and waits for {@link #exit}. */
  public static final class Deferral implements BooleanSupplier, Registration {
    public Deferral() {
      DEFERRALS.incrementAndGet();
    }

    /** Whether a stop has been asked for. */
    @Override
    public boolean getAsBoolean() {
      return requested;
    }

    @Override
    public void close() {
      DEFERRALS.decrementAndGet();
    }
  }

  private Shutdown() {}

  /** Whether a signal has asked the program to end. */
  public static boolean isRequested() {
    return requested;
  }

  /** Runs this if the program ends before the result is closed. The latest runs first. */
  public static Registration cleanUp(Runnable cleanup) {
    CLEANUPS.push(cleanup);
    return () -> CLEANUPS.remove(cleanup);
  }

  /** Ends the program with this status, even if a signal has begun to end it. */
  public static void exit(int status) {
    STATUS.complete(status);
    System.exit(status);
  }

  private static void hook() {
    boolean deferred = DEFERRALS.get() > 0;
    requested = true;
    int status =
        deferred ? STATUS.completeOnTimeout(-1, PATIENCE_SECONDS, TimeUnit.SECONDS).join() : -1;
    CLEANUPS.forEach(Runnable::run);
    if (status >= 0) {
      Runtime.getRuntime().halt(status);
    }
  }
}
