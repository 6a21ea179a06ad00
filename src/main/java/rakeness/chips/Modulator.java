package rakeness.chips;

import java.util.Arrays;
import java.util.stream.IntStream;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;

/**
 * Everything that decides the chips. Each row has its own random stream, keyed by seed, window and
 * lane, so any window's rows can be made without replaying earlier ones.
 *
 * @param windowLength N, chips in a row
 * @param lanes M, rows and measurements in a window
 * @param freshRows new rows in each window; otherwise every window has those of window 0
 * @param binary symbols {0, 1}: a lane skips the sample where the generator gives -1
 */
public record Modulator(
    int windowLength, int lanes, Generator generator, int seed, boolean freshRows, boolean binary) {
  public static final int MIN_WINDOW_LENGTH = 2;
  public static final int MAX_WINDOW_LENGTH = 1024;
  public static final int MAX_LANES = 512;

  public Modulator {
    if (windowLength < MIN_WINDOW_LENGTH
        || windowLength > MAX_WINDOW_LENGTH
        || lanes < 1
        || lanes > Math.min(windowLength, MAX_LANES)) {
      throw new IllegalArgumentException("N = " + windowLength + " and M = " + lanes);
    }
    generator.requireFits(windowLength, lanes);
  }

  /** One window's symbols, lane by lane. The window index wraps at 2³². */
  public byte[][] chips(long window) {
    byte[][] chips = new byte[lanes][];
    Arrays.setAll(chips, lane -> chips(window, lane));
    return chips;
  }

  /** One lane's symbols in one window. */
  public byte[] chips(long window, int lane) {
    byte[] row = new byte[windowLength];
    generator.fill(new Sfc32(seed, freshRows ? (int) window : 0, lane), lane, row);
    if (binary) {
      for (int chip = 0; chip < windowLength; chip++) {
        row[chip] = (byte) Math.max(row[chip], 0);
      }
    }
    return row;
  }

  /** Whether the rows are chips, which a ROM image can hold, and not {@link RealRows}. */
  public boolean hasChips() {
    return !(generator instanceof RealRows);
  }

  /** One lane's row of {@link #matrix}. */
  public double[] row(long window, int lane) {
    if (generator instanceof RealRows real) {
      return real.rows().row(lane).clone();
    }
    byte[] chips = chips(window, lane);
    double[] row = new double[windowLength];
    Arrays.setAll(row, chip -> chips[chip]);
    return row;
  }

  /** One window's M × N sensing matrix, for any kind of rows. */
  public Matrix matrix(long window) {
    return Matrix.of(IntStream.range(0, lanes).mapToObj(lane -> row(window, lane)).toList());
  }
}
