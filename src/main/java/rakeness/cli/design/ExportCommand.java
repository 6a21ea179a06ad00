package rakeness.cli.design;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.design.Design;
import rakeness.design.file.DesignFile;
import rakeness.design.plan.DesignTable;
import rakeness.signal.io.ArrayFiles;
import rakeness.signal.io.NdArray;
import rakeness.support.AtomicFile;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/** Writes a design's matrices for other tools. */
@Command(
    name = "export",
    description = "Write a design's matrices as .npy or .csv.",
    footer = "%nExample:%n  rakeness export ecg.design --matrix rows.npy --optimum optimum.csv")
public final class ExportCommand extends Subcommand {
  private static final int MAX_CHIPS = 1 << 26;

  @Parameters(paramLabel = "X.design", description = "The design.")
  Path designPath;

  @Option(names = "--matrix", paramLabel = "F", description = "The first window's M x N symbols.")
  @Nullable Path matrix;

  @Option(
      names = "--windows",
      paramLabel = "K",
      description = "Make the matrix K x M x N, for the first K windows.")
  @Nullable Integer windows;

  @Option(
      names = "--optimum",
      paramLabel = "F",
      description = "The optimal N x N correlation, with unit trace.")
  @Nullable Path optimum;

  @Option(
      names = "--realized",
      paramLabel = "F",
      description = "The generator's own N x N correlation, with unit trace.")
  @Nullable Path realized;

  @Option(
      names = "--table",
      paramLabel = "F",
      description = "A symbol table. Each row is a probability, then its symbols.")
  @Nullable Path table;

  @Option(
      names = "--table-index",
      paramLabel = "K",
      description = "Which of several tables, as inspect numbers them (default: 0).")
  @Nullable Integer tableIndex;

  @Override
  public Result run(Feedback feedback) {
    if (windows != null && matrix == null) {
      throw new InputException("--windows belongs to --matrix; give both, or neither.");
    }
    if (tableIndex != null && table == null) {
      throw new InputException("--table-index belongs to --table; give both, or neither.");
    }
    Design design = DesignFile.read(designPath).design();
    Result result = new Result();
    Map<Path, NdArray> arrays = new LinkedHashMap<>();
    if (matrix != null) {
      add(arrays, result, "matrix", matrix, symbols(design));
    }
    if (optimum != null) {
      add(arrays, result, "optimum", optimum, NdArray.of(design.optimum()));
    }
    if (realized != null) {
      add(arrays, result, "realized", realized, NdArray.of(design.realized()));
    }
    if (table != null) {
      add(arrays, result, "table", table, tableRows(design, feedback));
    }
    if (arrays.isEmpty()) {
      throw new InputException(
          "There is nothing to export; give --matrix, --optimum, --realized or --table.");
    }
    arrays.forEach(ArrayFiles::write);
    return result;
  }

  private static void add(
      Map<Path, NdArray> arrays, Result result, String name, Path file, NdArray array) {
    AtomicFile.requireWritable(file);
    if (arrays.put(file.toAbsolutePath().normalize(), array) != null) {
      throw new InputException(file + " is named twice; give each matrix its own file.");
    }
    result.field(name, file.toString()).line("Wrote %s to %s", name, file);
  }

  private NdArray tableRows(Design design, Feedback feedback) {
    List<DesignTable> tables = DesignTable.of(design);
    if (tables.isEmpty()) {
      throw new InputException(
          designPath + " has no table; make a design with --generator table, or export --matrix.");
    }
    if (tableIndex == null && tables.size() > 1) {
      feedback.warn(
          "This is the first of " + tables.size() + " tables; --table-index picks another.");
    }
    int index = tableIndex == null ? 0 : tableIndex;
    InputException.requireRange("--table-index", index, 0, tables.size() - 1);
    return NdArray.of(tables.get(index).rows());
  }

  private NdArray symbols(Design design) {
    if (windows == null) {
      return NdArray.of(design.modulator().matrix(0));
    }
    int size = design.lanes() * design.windowLength();
    if (windows < 1 || windows > MAX_CHIPS / size) {
      throw new InputException(
          Text.format("--windows is %d; give a value from 1 to %d.", windows, MAX_CHIPS / size));
    }
    double[] values = new double[windows * size];
    for (int window = 0; window < windows; window++) {
      double[] one = NdArray.of(design.modulator().matrix(window)).values();
      System.arraycopy(one, 0, values, window * size, size);
    }
    return new NdArray(new int[] {windows, design.lanes(), design.windowLength()}, values);
  }
}
