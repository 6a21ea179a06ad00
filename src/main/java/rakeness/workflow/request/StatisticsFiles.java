package rakeness.workflow.request;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rakeness.numeric.Matrix;
import rakeness.optimize.Correlations;
import rakeness.optimize.PsdTable;
import rakeness.signal.SignalInfo;
import rakeness.signal.io.ArrayFiles;
import rakeness.signal.io.ReadOptions;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * The files that describe a class of signals by its statistics.
 *
 * @param target a correlation for the rows to have, in place of the optimum
 */
public record StatisticsFiles(
    @Nullable Path correlation, @Nullable Path psd, @Nullable Path target) {
  public static final StatisticsFiles NONE = new StatisticsFiles(null, null, null);

  public List<Path> files() {
    return Stream.of(psd, correlation, target).filter(Objects::nonNull).toList();
  }

  public @Nullable Matrix target(ReadOptions input, Feedback feedback) {
    return target == null ? null : matrixIn(target, input, feedback);
  }

  private static Matrix matrixIn(Path file, ReadOptions input, Feedback feedback) {
    return Correlations.validated(
        ArrayFiles.read(file, input.text().decimal(), feedback).toMatrix(), file.toString());
  }

  /** The correlation that the flags give, if any. */
  public @Nullable Matrix read(
      @Nullable Integer windowLength,
      @Nullable Double rateHz,
      ReadOptions input,
      Feedback feedback) {
    if (psd != null && correlation != null) {
      throw new InputException("--correlation and --psd say the same thing; give only one.");
    }
    if (psd != null) {
      if (windowLength == null) {
        throw new InputException("A spectrum has no window length; give one with -n.");
      }
      Matrix table = ArrayFiles.read(psd, input.text().decimal(), feedback).toMatrix();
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
  public SignalInfo info(ReadOptions options, List<Integer> frameShape) {
    return new SignalInfo(
        files().get(0).toString(),
        "",
        Objects.requireNonNullElse(options.unit(), ""),
        options.rateHz(),
        frameShape);
  }
}
