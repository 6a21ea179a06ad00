package rakeness.cli.console;

import java.io.PrintWriter;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import rakeness.support.Feedback;

/**
 * Warnings and progress on standard error. A terminal gets a bar that is redrawn in place; a log
 * gets a line every ten seconds, so that short work leaves nothing in it.
 */
final class ConsoleFeedback implements Feedback {
  private static final int WIDTH = 79;
  private static final int TERMINAL_MILLIS = 200;
  private static final int LOG_MILLIS = 10_000;

  private final PrintWriter err;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  private final boolean terminal = Subcommand.isOnTerminal();

  ConsoleFeedback(PrintWriter err) {
    this.err = err;
  }

  /** The text with control characters made visible, since names in it come from users' files. */
  static String printable(String text) {
    return text.replace("\n", "\\n").replaceAll("\\p{Cc}", "\uFFFD");
  }

  @Override
  public void warn(String message) {
    if (warned.add(message)) {
      eraseBar();
      err.println("note: " + printable(message));
    }
  }

  @Override
  public Task task(String label, long total) {
    ProgressBar bar =
        new ProgressBarBuilder()
            .setTaskName(printable(label))
            .setInitialMax(total)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(terminal ? TERMINAL_MILLIS : LOG_MILLIS)
            .continuousUpdate()
            .setConsumer(new Display())
            .build();
    return new Task() {
      @Override
      public void advance(long steps) {
        bar.stepBy(steps);
      }

      @Override
      public void status(String text) {
        bar.setExtraMessage(printable(text));
      }

      @Override
      public void close() {
        bar.close();
      }
    };
  }

  private void eraseBar() {
    if (terminal) {
      err.print("\r" + " ".repeat(WIDTH) + "\r");
      err.flush();
    }
  }

  private final class Display implements ProgressBarConsumer {
    private volatile long lastNanos = System.nanoTime();

    @Override
    public int getMaxRenderedLength() {
      return WIDTH;
    }

    @Override
    public void accept(String rendered) {
      if (terminal) {
        err.print("\r" + rendered);
        err.flush();
      } else if (System.nanoTime() - lastNanos > LOG_MILLIS * 900_000L) {
        lastNanos = System.nanoTime();
        err.println(rendered);
      }
    }

    @Override
    public void close() {
      eraseBar();
    }
  }
}
