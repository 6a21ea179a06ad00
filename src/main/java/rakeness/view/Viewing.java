package rakeness.view;

import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import rakeness.capture.Capture;
import rakeness.support.Feedback;
import rakeness.support.Pause;
import rakeness.support.Shutdown;
import rakeness.workflow.CaptureJob;
import rakeness.workflow.watch.ViewJob;
import rakeness.workflow.watch.Watch;

/**
 * Serves a view for as long as it is wanted.
 *
 * @param port null for the usual one
 * @param announcer is given the page's address once it answers
 */
public record Viewing(ViewJob job, @Nullable Integer port, Consumer<String> announcer) {
  private static final int POLL_MILLIS = 50;

  /** Long enough for an open page to fetch the capture's last picture. */
  private static final int FAREWELL_MILLIS = 1200;

  /** Shows a capture that is there until Ctrl-C. */
  public void untilStopped(Feedback feedback) {
    try (Watch watch = job.open(feedback);
        ViewServer server = new ViewServer(watch, port);
        Shutdown.Deferral signal = new Shutdown.Deferral()) {
      announcer.accept(server.url());
      await(signal);
    }
  }

  /**
   * Shows a capture while it is made.
   *
   * @param stays whether the page then stays until Ctrl-C
   */
  public Capture during(
      BiFunction<CaptureJob.Watcher, Feedback, Capture> capturing,
      boolean stays,
      Feedback feedback) {
    try (Watch watch = job.await(feedback);
        ViewServer server = new ViewServer(watch, port)) {
      announcer.accept(server.url());
      Capture capture = capturing.apply(watch, watch.notes());
      try (Shutdown.Deferral signal = new Shutdown.Deferral()) {
        if (stays && !signal.getAsBoolean()) {
          feedback.warn("The capture is complete. Its view stays until Ctrl-C.");
          await(signal);
        } else if (server.wasVisited()) {
          Pause.millis(FAREWELL_MILLIS);
        }
      }
      return capture;
    }
  }

  private static void await(BooleanSupplier stop) {
    while (!stop.getAsBoolean() && !Thread.currentThread().isInterrupted()) {
      Pause.millis(POLL_MILLIS);
    }
  }
}
