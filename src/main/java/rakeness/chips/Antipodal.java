package rakeness.chips;

/** The check that tables and stored rows share. */
final class Antipodal {
  private Antipodal() {}

  /** Requires at least one row, all of one length that fits a window, and only +1 and -1. */
  static void requireRows(byte[][] rows) {
    if (rows.length == 0 || rows[0].length == 0 || rows[0].length > Modulator.MAX_WINDOW_LENGTH) {
      throw new IllegalArgumentException("rows that are empty or longer than any window");
    }
    for (byte[] row : rows) {
      if (row.length != rows[0].length) {
        throw new IllegalArgumentException("rows of unequal lengths");
      }
      for (byte chip : row) {
        if (chip != 1 && chip != -1) {
          throw new IllegalArgumentException("a chip of " + chip + " where +1 or -1 belongs");
        }
      }
    }
  }
}
