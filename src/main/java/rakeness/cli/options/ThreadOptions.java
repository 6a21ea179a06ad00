package rakeness.cli.options;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import rakeness.support.Workers;

/** The flag of every command that works on several cores. */
public final class ThreadOptions {
  @Option(
      names = "--threads",
      paramLabel = "T",
      order = 899,
      description = "How many threads to use (default: all cores). The result is the same.")
  @Nullable Integer threads;

  public Workers workers() {
    return threads == null ? Workers.allCores() : new Workers(threads);
  }
}
