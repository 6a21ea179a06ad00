package rakeness.workflow.request;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import rakeness.chips.Modulator;
import rakeness.design.GeneratorKind;
import rakeness.design.plan.OwnRows;
import rakeness.signal.io.ArrayFiles;
import rakeness.signal.io.ReadOptions;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * A user's own rows for a design.
 *
 * @param file where they came from, or null for the library's
 */
public record MatrixRequest(OwnRows rows, @Nullable Path file) {
  /** Stands for a number of lanes that was not given. */
  public static final int ANY_LANES = Integer.MIN_VALUE;

  public static MatrixRequest read(Path file, ReadOptions options, Feedback feedback) {
    return new MatrixRequest(
        OwnRows.of(
            ArrayFiles.read(file, options.text().decimal(), feedback), file.toString(), feedback),
        file);
  }

  /** Refuses the settings that contradict the matrix. */
  public void requireSuits(ConverterRequest converter, int lanes, String generator) {
    Modulator own = rows.modulator();
    Integer length = converter.windowLength();
    String name = file == null ? "The matrix" : file.toString();
    if ((lanes != ANY_LANES && lanes != own.lanes())
        || (length != null && length != own.windowLength())) {
      throw new InputException(
          Text.format(
              "%s has M = %d rows of N = %d values, and -m, -n or --shape says otherwise; correct them, or leave out -m and -n.",
              name, own.lanes(), own.windowLength()));
    }
    if (GeneratorKind.named(generator) != null
        || converter.freshRows()
        || converter.asksForTables()) {
      throw new InputException(
          "--matrix gives the rows of every window; leave out --generator, --rows fresh and the flags of tables.");
    }
    if (converter.binary() && !own.binary()) {
      throw new InputException(
          name
              + " does not hold zeros and ones alone; leave out --symbols, since the matrix decides them.");
    }
  }
}
