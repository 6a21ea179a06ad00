package rakeness.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rakeness.design.Design;
import rakeness.design.file.DesignFile;
import rakeness.design.plan.DesignTable;
import rakeness.signal.io.ArrayFiles;
import rakeness.signal.io.NdArray;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/** Writes a design's matrices for other tools. Each part has the meaning of its flag. */
public record ExportJob(
    DesignFile file,
    @Nullable Path matrix,
    @Nullable Integer windows,
    @Nullable Path optimum,
    @Nullable Path realized,
    @Nullable Path table,
    @Nullable Integer tableIndex) {
  private static final int MAX_CHIPS = 1 << 26;

  /** One array, and where it went. */
  public record Written(String name, Path path, NdArray array) {}

  public List<Written> run(Feedback feedback) {
    if (windows != null && matrix == null) {
      throw new InputException("--windows belongs to --matrix; give both, or neither.");
    }
    if (tableIndex != null && table == null) {
      throw new InputException("--table-index belongs to --table; give both, or neither.");
    }
    new FileGuard().reads(file.path()).writes(matrix, optimum, realized, table);
    Design design = file.design();
    List<Written> arrays = new ArrayList<>();
    if (matrix != null) {
      arrays.add(new Written("matrix", matrix, symbols(design)));
    }
    if (optimum != null) {
      arrays.add(new Written("optimum", optimum, NdArray.of(design.optimum())));
    }
    if (realized != null) {
      arrays.add(new Written("realized", realized, NdArray.of(design.realized())));
    }
    if (table != null) {
      arrays.add(new Written("table", table, tableRows(design, feedback)));
    }
    if (arrays.isEmpty()) {
      throw new InputException(
          "There is nothing to export; give -o, --matrix, --optimum, --realized or --table.");
    }
    arrays.forEach(each -> ArrayFiles.write(each.path, each.array));
    return arrays;
  }

  private NdArray tableRows(Design design, Feedback feedback) {
    List<DesignTable> tables = DesignTable.of(design);
    if (tables.isEmpty()) {
      throw new InputException(
          file.path() + " has no table; make a design with --generator table, or export --matrix.");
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
