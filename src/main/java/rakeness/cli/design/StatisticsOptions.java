package rakeness.cli.design;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import rakeness.workflow.request.StatisticsFiles;

/** The flags that describe a class of signals by its statistics. */
final class StatisticsOptions {
  @Option(
      names = "--correlation",
      paramLabel = "FILE",
      description = "The signals' N x N correlation, in place of or beside sample signals.")
  @Nullable Path correlation;

  @Option(
      names = "--psd",
      paramLabel = "FILE",
      description = "Their one-sided spectrum: densities from 0 to half the rate, or two columns.")
  @Nullable Path psd;

  @Option(
      names = "--target",
      paramLabel = "FILE",
      description = "An N x N correlation for the rows to have, in place of the optimum.")
  @Nullable Path target;

  StatisticsFiles files() {
    return new StatisticsFiles(correlation, psd, target);
  }
}
