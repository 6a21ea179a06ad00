package rakeness.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import rakeness.decode.DecodedSignal;
import rakeness.decode.Estimate;
import rakeness.support.AtomicFile;
import rakeness.support.InputException;
import rakeness.support.StandardOutput;
import rakeness.support.Text;

/** A CSV file with one line for each decoded window. A figure that is not known is left empty. */
public final class WindowTable implements AutoCloseable {
  private final Path path;
  private final DecodedSignal.Extent extent;
  private final AtomicFile file;

  public WindowTable(Path path, DecodedSignal.Extent extent) {
    if (!StandardOutput.isNamedBy(path)
        && !path.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      throw new InputException("The table of errors is CSV; end the name " + path + " in .csv.");
    }
    this.path = path;
    this.extent = extent;
    file = AtomicFile.create(path);
    line("window,start_s,missing,converged,unusual,estimated_error_rms,error_rms,snr_db");
  }

  public void add(long index, Estimate estimate, double @Nullable [] original) {
    WindowFigures figures = WindowFigures.of(estimate, original);
    Double rateHz = extent.info().sampleRateHz();
    line(
        Text.format(
            "%d,%s,%d,%d,%d,%s,%s,%s",
            index,
            rateHz == null ? "" : (double) index * extent.windowLength() / rateHz,
            estimate.isMissing() ? 1 : 0,
            estimate.converged() ? 1 : 0,
            estimate.unusual() ? 1 : 0,
            cell(figures.estimatedErrorRms()),
            cell(figures.errorRms()),
            cell(figures.snrDb())));
  }

  private static String cell(double value) {
    return Double.isNaN(value) ? "" : Text.number(value);
  }

  private void line(String text) {
    try {
      file.stream().write((text + "\n").getBytes(StandardCharsets.US_ASCII));
    } catch (IOException e) {
      throw InputException.cannotWrite(path, e);
    }
  }

  public void commit() {
    file.commit();
  }

  @Override
  public void close() {
    file.close();
  }
}
