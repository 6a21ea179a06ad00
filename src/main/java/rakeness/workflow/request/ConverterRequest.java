package rakeness.workflow.request;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import rakeness.design.GeneratorKind;
import rakeness.design.Shape;
import rakeness.design.plan.DesignRequest;
import rakeness.design.plan.RowOptions;
import rakeness.design.plan.TableOptions;
import rakeness.design.training.TrainingFiles;
import rakeness.numeric.Matrix;
import rakeness.signal.io.ReadOptions;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * What a design and a sweep are told of the converter. Each part has the meaning of its flag.
 *
 * @param length N
 */
public record ConverterRequest(
    @Nullable Integer length,
    @Nullable Integer span,
    @Nullable String shape,
    boolean freshRows,
    boolean binary,
    @Nullable String tile,
    @Nullable String tableTiles,
    @Nullable Integer romBytes,
    boolean prune,
    @Nullable Double peak,
    int seed) {
  public static ConverterRequest of(int length, boolean freshRows, int seed) {
    return new ConverterRequest(
        length, null, null, freshRows, false, null, null, null, false, null, seed);
  }

  /** With the window length and the symbols of a user's own rows. */
  public ConverterRequest forRows(int windowLength, boolean zeroAndOne) {
    return new ConverterRequest(
        windowLength,
        span,
        shape,
        freshRows,
        zeroAndOne,
        tile,
        tableTiles,
        romBytes,
        prune,
        peak,
        seed);
  }

  public boolean asksForTables() {
    return tile != null || tableTiles != null || prune;
  }

  /** Refuses table flags that none of these generators would heed. */
  public void requireUsedBy(List<GeneratorKind> generators) {
    if (asksForTables() && !generators.contains(GeneratorKind.TABLE)) {
      throw new InputException(
          "--tile, --table-tiles and --prune belong to tables; add --generator table, or leave"
              + " them out.");
    }
  }

  /** The request with the default r and ADC. */
  public DesignRequest request(int lanes, GeneratorKind generator, @Nullable Matrix target) {
    if (prune && romBytes == null) {
      throw new InputException("--prune needs a size to prune to; give --rom-bytes.");
    }
    TableOptions tables =
        new TableOptions(
            tile == null ? null : Shape.parse("--tile", tile),
            Objects.requireNonNullElse(tableTiles, TableOptions.DEFAULT.chosen()),
            prune);
    int limit = Objects.requireNonNullElse(romBytes, RowOptions.MAX_ROM_BYTES);
    return new DesignRequest(
        lanes,
        generator,
        null,
        freshRows,
        DesignRequest.DEFAULT_ADC_BITS,
        seed,
        peak,
        new RowOptions(binary, target, tables, limit));
  }

  /** The frame shape that --shape gives, or that of a stream. */
  public List<Integer> frameShape() {
    return shape == null ? List.of() : Shape.parse("--shape", shape).axes();
  }

  /** N, if -n or --shape gives it. */
  public @Nullable Integer windowLength() {
    if (shape == null) {
      return length;
    }
    int size = Shape.parse("--shape", shape).size();
    if (length != null && length != size) {
      throw new InputException(
          Text.format(
              "--shape %s has %d samples, but -n is %d; leave out -n.", shape, size, length));
    }
    return size;
  }

  public TrainingFiles files(List<Path> signals, ReadOptions options, Feedback feedback) {
    TrainingFiles files = TrainingFiles.list(signals, options, feedback);
    return shape == null ? files : files.shaped(frameShape());
  }
}
