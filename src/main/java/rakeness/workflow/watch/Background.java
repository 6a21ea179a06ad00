package rakeness.workflow.watch;

import java.util.function.Consumer;
import rakeness.support.InputException;

/** Threads that the program does not wait for. Their failures are told, and harm nothing else. */
final class Background {
  private Background() {}

  static void start(String name, Consumer<String> failures, Runnable work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (InputException e) {
                failures.accept("The view's " + name + " has stopped. " + e.getMessage());
              } catch (RuntimeException | OutOfMemoryError e) {
                failures.accept("The view's " + name + " has stopped (" + e + ").");
              }
            },
            "rakeness-" + name);
    thread.setDaemon(true);
    thread.start();
  }
}
