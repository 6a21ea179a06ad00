package rakeness.cli.options;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import rakeness.workflow.request.ConverterRequest;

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
      names = "--span",
      paramLabel = "SAMPLES",
      description =
          "The samples that are decoded together, a multiple of N up to 1024 (default: 256 or just over in a continuous signal).")
  @Nullable Integer span;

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
  int seed;

  public ConverterRequest request() {
    return new ConverterRequest(
        length,
        span,
        shape,
        rows == Rows.FRESH,
        symbols == Symbols.BINARY,
        tile,
        tableTiles,
        romBytes,
        prune,
        peak,
        seed);
  }
}
