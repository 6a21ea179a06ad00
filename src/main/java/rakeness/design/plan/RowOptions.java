package rakeness.design.plan;

import org.jspecify.annotations.Nullable;
import rakeness.frontend.LaneResponse;
import rakeness.numeric.Matrix;
import rakeness.rom.RomLayout;

/**
 * The choices about rows that most designs leave alone.
 *
 * @param binary symbols {0, 1} in place of {-1, +1}
 * @param target a correlation for the rows to have, in place of the optimum
 * @param romBytes the most that the ROM image may take
 * @param noiseCodes the RMS noise of a measurement in ADC codes, for optimised rows to allow for
 */
public record RowOptions(
    boolean binary, @Nullable Matrix target, TableOptions tables, int romBytes, double noiseCodes) {
  public static final int MAX_ROM_BYTES = RomLayout.MAX_WORDS * RomLayout.WORD_BYTES;
  public static final RowOptions DEFAULT =
      new RowOptions(false, null, TableOptions.DEFAULT, MAX_ROM_BYTES);

  /** With the noise of an ideal ADC. */
  public RowOptions(boolean binary, @Nullable Matrix target, TableOptions tables, int romBytes) {
    this(binary, target, tables, romBytes, LaneResponse.IDEAL.noiseCodes());
  }

  public RowOptions withNoise(double other) {
    return new RowOptions(binary, target, tables, romBytes, other);
  }

  public RowOptions withTables(TableOptions other) {
    return new RowOptions(binary, target, other, romBytes, noiseCodes);
  }
}
