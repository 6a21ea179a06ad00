package rakeness.signal.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import rakeness.signal.io.core.Values;

/**
 * One column's numbers, kept while the rows are checked, which saves reading the text again. It
 * gives up on a long column, and on a cell without a number, which the second pass then judges.
 */
final class KeptColumn {
  private static final int MOST_BLOCKS = (1 << 22) / Values.BLOCK;

  private final List<double[]> blocks = new ArrayList<>();
  private double[] last = {};
  private int used;
  private int column;

  /** Keeps nothing for the column -1. */
  KeptColumn(int column) {
    this.column = column;
  }

  void add(Cells row) {
    if (column < 0) {
      return;
    }
    double value = row.number(column);
    if (Double.isNaN(value) || (used == last.length && blocks.size() == MOST_BLOCKS)) {
      column = -1;
      blocks.clear();
      return;
    }
    if (used == last.length) {
      last = new double[Values.BLOCK];
      blocks.add(last);
      used = 0;
    }
    last[used++] = value;
  }

  /** The values of this column, if they are the ones that were kept. */
  Optional<Values> values(int wanted) {
    if (wanted != column) {
      return Optional.empty();
    }
    return Optional.of(
        new Values() {
          private int next;

          @Override
          protected int decode() {
            if (next == blocks.size()) {
              return -1;
            }
            System.arraycopy(blocks.get(next++), 0, block(BLOCK), 0, BLOCK);
            return next == blocks.size() ? used : BLOCK;
          }
        });
  }
}
