package rakeness.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import rakeness.numeric.Matrix;
import rakeness.optimize.Correlations;
import rakeness.optimize.PsdTable;
import rakeness.signal.SignalInfo;
import rakeness.signal.io.ArrayFiles;
import rakeness.signal.io.ReadOptions;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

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

  /** The correlation that the flags give, if any. */
  @Nullable Matrix read(
      @Nullable Integer windowLength, @Nullable Double rateHz, Feedback feedback) {
    if (psd != null && correlation != null) {
      throw new InputException("--correlation and --psd say the same thing; give only one.");
    }
    if (psd != null) {
      if (windowLength == null) {
        throw new InputException("A spectrum has no window length; give one with -n.");
      }
      Matrix table = ArrayFiles.read(psd, feedback).toMatrix();
      return PsdTable.of(table, rateHz, psd.toString()).correlation(windowLength);
    }
    if (correlation == null) {
      return null;
    }
    Matrix matrix =
        Correlations.validated(
            ArrayFiles.read(correlation, feedback).toMatrix(), correlation.toString());
    if (windowLength != null && windowLength != matrix.rows()) {
      throw new InputException(
          Text.format(
              "The correlation in %s is for windows of %d samples, not %d; give -n %d.",
              correlation, matrix.rows(), windowLength, matrix.rows()));
    }
    return matrix;
  }

  /** What is known of signals that were given by their statistics alone. */
  SignalInfo info(ReadOptions options) {
    return new SignalInfo(
        String.valueOf(psd == null ? correlation : psd),
        "",
        Objects.requireNonNullElse(options.unit(), ""),
        options.rateHz(),
        List.of());
  }
}
