package rakeness.signal.io.text.rows;

import rakeness.signal.io.core.Values;
import rakeness.signal.io.text.layout.Table;

/** Some columns of a table, row after row. */
public final class TextValues extends Values {
  private final Table table;
  private final Rows rows;
  private final int[] columns;
  private final boolean measured;
  private long left;

  /**
   * Gives {@code count} rows, from the one with the number {@code first}.
   *
   * @param measured whether an instrument may have written them, so that infinity marks an overload
   */
  public TextValues(Table table, int[] columns, long first, long count, boolean measured) {
    this.measured = measured;
    this.table = table;
    this.columns = columns;
    this.left = count;
    this.rows = new Rows(table);
    while (rows.count() < first) {
      advance();
    }
  }

  @Override
  protected int decode() {
    int count = (int) Math.min(left, Math.max(1, BLOCK / columns.length));
    double[] out = block(count * columns.length);
    int size = 0;
    for (int row = 0; row < count; row++) {
      advance();
      for (int column : columns) {
        out[size++] = measured ? rows.sample(column) : rows.value(column);
      }
    }
    left -= count;
    return count == 0 ? -1 : size;
  }

  @Override
  public void close() {
    rows.close();
  }

  private void advance() {
    if (!rows.advance()) {
      throw table.file().refusal("changed while it was read; wait until it is complete.");
    }
  }
}
