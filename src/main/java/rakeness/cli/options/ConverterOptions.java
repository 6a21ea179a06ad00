package rakeness.cli.options;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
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

/** The flags about the converter that {@code design} and {@code sweep} share. */
public final class ConverterOptions {
  /** Whether windows share their rows. */
  enum Rows {
    FIXED,
    FRESH
  }

  /** What a chip multiplies a sample by. */
  enum Symbols {
    ANTIPODAL,
    BINARY
  }

  @Option(
      names = "-n",
      paramLabel = "N",
      description = "Samples in a window, up to 1024. Images and rows bring their own.")
  @Nullable Integer length;

  @Option(
      names = "--shape",
      paramLabel = "HxW",
      description = "Take each window as an image of this size, stored line by line.")
  @Nullable String shape;

  @Option(
      names = "--rows",
      paramLabel = "fixed|fresh",
      description = "The same rows in every window (the default), or new ones.")
  Rows rows = Rows.FIXED;

  @Option(
      names = "--symbols",
      paramLabel = "antipodal|binary",
      description = "Chips of -1 and +1 (the default), or of 0 and 1.")
  Symbols symbols = Symbols.ANTIPODAL;

  @Option(
      names = "--tile",
      paramLabel = "HxW",
      description =
          "The piece that one table fills, up to 99 chips (default: the window if it is that"
              + " small, else 6x6, or 32 in time). r then applies to each tile.")
  @Nullable String tile;

  @Option(
      names = "--table-tiles",
      paramLabel = "LIST",
      description =
          "The tiles that get a table: all (the default), central, or numbers from 0, line by"
              + " line, as in 5,6,9-10. The others are i.i.d.")
  @Nullable String tableTiles;

  @Option(
      names = "--rom-bytes",
      paramLabel = "BYTES",
      description = "The target's memory. A larger ROM image is refused.")
  @Nullable Integer romBytes;

  @Option(names = "--prune", description = "Shrink the tables until they fit --rom-bytes.")
  boolean prune;

  @Option(
      names = "--peak",
      paramLabel = "VALUE",
      description = "The largest input to allow for, in the signal's unit (default: the samples').")
  @Nullable Double peak;

  @Option(names = "--seed", paramLabel = "S", description = "Picks the random rows (default: 0).")
  public int seed;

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
        rows == Rows.FRESH,
        DesignRequest.DEFAULT_ADC_BITS,
        seed,
        peak,
        new RowOptions(symbols == Symbols.BINARY, target, tables, limit));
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
