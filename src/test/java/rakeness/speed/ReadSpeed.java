package rakeness.speed;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.Arrays;
import picocli.CommandLine;
import rakeness.cli.options.InputOptions;
import rakeness.signal.SampleSource;
import rakeness.signal.io.ReadOptions;
import rakeness.signal.io.Signals;
import rakeness.support.Feedback;

/**
 * Times the reading of one channel, for tools/benchmarks/readers.py. It prints the least CPU
 * seconds when streaming and when filling one array, and the sum of the samples.
 */
final class ReadSpeed {
  private static final int RUNS = 5;

  private ReadSpeed() {}

  /** Each argument is a file and the flags to read it, with tabs between them. */
  public static void main(String[] arguments) {
    for (String argument : arguments) {
      String[] words = argument.split("\t");
      InputOptions flags = new InputOptions();
      new CommandLine(flags)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .parseArgs(Arrays.copyOfRange(words, 1, words.length));
      time(Path.of(words[0]), flags.toReadOptions());
    }
  }

  private static void time(Path file, ReadOptions options) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();

    double[] buffer = new double[0];
    long[] least = {Long.MAX_VALUE, Long.MAX_VALUE};
    for (int run = 0; run < 2 * RUNS; run++) {
      boolean whole = run % 2 == 1;
      long start = clock.getCurrentThreadCpuTime();
      try (SampleSource source = Signals.open(file, options, Feedback.NONE)) {
        buffer = new double[whole ? Math.toIntExact(source.length()) : 1 << 13];
        for (long left = source.length(); left > 0; ) {
          left -= source.read(buffer, 0, buffer.length);
        }
      }
      least[run % 2] = Math.min(least[run % 2], clock.getCurrentThreadCpuTime() - start);
    }
    System.out.println(least[0] / 1e9 + " " + least[1] / 1e9 + " " + Arrays.stream(buffer).sum());
  }
}
