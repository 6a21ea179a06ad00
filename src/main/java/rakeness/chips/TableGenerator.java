package rakeness.chips;

import java.util.List;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;

/**
 * Rows put together from tiles (Section VII-B). The whole row is first drawn i.i.d.; then each tile
 * in turn takes one draw and overwrites its chips from its table. Tiles do not overlap.
 *
 * @param stride chips in one line of the image; the window length for a signal in time
 */
public record TableGenerator(int stride, List<Tile> tiles) implements Generator {

  /**
   * A rectangle of chips, filled line by line from a table.
   *
   * @param first the chip at its top left corner
   * @param width chips in each of its lines; the table's vectors are a multiple of that long
   */
  public record Tile(int first, int width, SymbolTable table) {
    public Tile {
      if (first < 0 || first >= Modulator.MAX_WINDOW_LENGTH) {
        throw new IllegalArgumentException("a tile that starts at chip " + first);
      }
      if (width < 1 || table.width() % width != 0) {
        throw new IllegalArgumentException(
            "a tile " + width + " chips wide for vectors of " + table.width() + " symbols");
      }
    }

    /** The chip that a vector's symbol lands on. */
    public int chip(int symbol, int stride) {
      return first + symbol / width * stride + symbol % width;
    }
  }

  public TableGenerator {
    tiles = List.copyOf(tiles);
    if (stride < 1 || stride > Modulator.MAX_WINDOW_LENGTH) {
      throw new IllegalArgumentException("lines of " + stride + " chips");
    }
  }

  @Override
  public void requireFits(int windowLength, int lanes) {
    boolean[] taken = new boolean[windowLength];
    for (Tile tile : tiles) {
      int last = tile.chip(tile.table().width() - 1, stride);
      if (tile.first() % stride + tile.width() > stride || last >= windowLength) {
        throw new IllegalArgumentException(
            "the tile at chip " + tile.first() + " leaves the window");
      }
      for (int symbol = 0; symbol < tile.table().width(); symbol++) {
        int chip = tile.chip(symbol, stride);
        if (taken[chip]) {
          throw new IllegalArgumentException("two tiles overlap at chip " + chip);
        }
        taken[chip] = true;
      }
    }
  }

  @Override
  public void fill(Sfc32 random, int lane, byte[] row) {
    new IidGenerator().fill(random, lane, row);
    for (Tile tile : tiles) {
      int draw = random.nextInt();
      int sign = (draw & 1) == 0 ? 1 : -1;
      byte[] symbols = tile.table().symbols()[tile.table().entryFor(draw)];
      for (int symbol = 0; symbol < symbols.length; symbol++) {
        row[tile.chip(symbol, stride)] = (byte) (sign * symbols[symbol]);
      }
    }
  }

  @Override
  public Matrix correlation(int windowLength) {
    Matrix result = Matrix.identity(windowLength);
    for (Tile tile : tiles) {
      Matrix block = tile.table().correlation();
      for (int i = 0; i < block.rows(); i++) {
        for (int j = 0; j < block.rows(); j++) {
          result.row(tile.chip(i, stride))[tile.chip(j, stride)] = block.get(i, j);
        }
      }
    }
    return result;
  }
}
