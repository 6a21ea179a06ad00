package rakeness.cli.design;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import rakeness.cli.options.InputOptions;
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

  @Option(
      names = "--target",
      paramLabel = "FILE",
      description = "An N x N correlation for the rows to have, in place of the optimum.")
  @Nullable Path target;

  @Nullable Matrix target(InputOptions input, Feedback feedback) {
    return target == null ? null : matrixIn(target, input, feedback);
  }

  private static Matrix matrixIn(Path file, InputOptions input, Feedback feedback) {
    return Correlations.validated(
        ArrayFiles.read(file, input.decimal, feedback).toMatrix(), file.toString());
  }

  /** The correlation that the flags give, if any. */
  @Nullable Matrix read(
      @Nullable Integer windowLength,
      @Nullable Double rateHz,
      InputOptions input,
      Feedback feedback) {
    if (psd != null && correlation != null) {
      throw new InputException("--correlation and --psd say the same thing; give only one.");
    }
    if (psd != null) {
      if (windowLength == null) {
        throw new InputException("A spectrum has no window length; give one with -n.");
      }
      Matrix table = ArrayFiles.read(psd, input.decimal, feedback).toMatrix();
      return PsdTable.of(table, rateHz, psd.toString()).correlation(windowLength);
    }
    if (correlation == null) {
      return null;
    }
    Matrix matrix = matrixIn(correlation, input, feedback);
    if (windowLength != null && windowLength != matrix.rows()) {
      throw new InputException(
          Text.format(
              "The correlation in %s is for windows of %d samples, not %d; give -n %d.",
              correlation, matrix.rows(), windowLength, matrix.rows()));
    }
    return matrix;
  }

  /** What is known of signals that were given by their statistics alone. */
  SignalInfo info(ReadOptions options, List<Integer> frameShape) {
    return new SignalInfo(
        Stream.of(psd, correlation, target)
            .filter(Objects::nonNull)
            .findFirst()
            .orElseThrow()
            .toString(),
        "",
        Objects.requireNonNullElse(options.unit(), ""),
        options.rateHz(),
        frameShape);
  }
}
