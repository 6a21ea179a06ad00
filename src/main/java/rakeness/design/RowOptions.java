package rakeness.design;

import org.jspecify.annotations.Nullable;
import rakeness.numeric.Matrix;
import rakeness.rom.RomLayout;

/**
 * The choices about rows that most designs leave alone.
 *
 * @param binary symbols {0, 1} in place of {-1, +1}
 * @param target a correlation for the rows to have, in place of the optimum
 * @param romBytes the most that the ROM image may take
 */
public record RowOptions(
    boolean binary, @Nullable Matrix target, TableOptions tables, int romBytes) {
  public static final int MAX_ROM_BYTES = RomLayout.MAX_WORDS * RomLayout.WORD_BYTES;
  public static final RowOptions DEFAULT =
      new RowOptions(false, null, TableOptions.DEFAULT, MAX_ROM_BYTES);

  public RowOptions withTables(TableOptions other) {
    return new RowOptions(binary, target, other, romBytes);
  }
}
