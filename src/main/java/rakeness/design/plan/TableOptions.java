package rakeness.design.plan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rakeness.chips.synthesis.TableSynthesis;
import rakeness.design.Shape;
import rakeness.numeric.Matrix;
import rakeness.support.Indices;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * How the table generator cuts a window into tiles, and which of them get a table.
 *
 * @param tile null for the whole window if a table can hold it, and about 36 chips otherwise
 * @param chosen "all", "central", or the tiles' numbers, from 0 and line by line
 * @param prune shrinks the tables to the ROM's limit, where they would otherwise be refused
 */
public record TableOptions(@Nullable Shape tile, String chosen, boolean prune) {
  public static final TableOptions DEFAULT = new TableOptions(null, "all", false);

  private static final int DEFAULT_SIDE = 6;
  private static final int DEFAULT_LENGTH = 32;

  /** A rectangle of a window whose lines are {@code stride} chips long. */
  record Region(int first, Shape shape, int stride) {
    int chip(int symbol) {
      return first + symbol / shape.width() * stride + symbol % shape.width();
    }

    Matrix blockOf(Matrix whole) {
      return Matrix.build(shape.size(), shape.size(), (i, j) -> whole.get(chip(i), chip(j)));
    }
  }

  /** The size of a whole tile. Those at the right and bottom edges may be smaller. */
  Shape tileIn(Shape window) {
    if (tile == null) {
      if (window.size() <= TableSynthesis.MAX_SYMBOLS) {
        return window;
      }
      return window.height() == 1
          ? new Shape(1, DEFAULT_LENGTH)
          : new Shape(
              Math.min(DEFAULT_SIDE, window.height()), Math.min(DEFAULT_SIDE, window.width()));
    }
    if (tile.height() > window.height() || tile.width() > window.width()) {
      throw new InputException(
          Text.format(
              "A tile of %s does not fit in a window of %s; give a smaller --tile, or --shape if the"
                  + " windows are images.",
              tile, window));
    }
    InputException.requireRange("The size of --tile", tile.size(), 2, TableSynthesis.MAX_SYMBOLS);
    return tile;
  }

  /** The tiles that get a table. */
  List<Region> regionsIn(Shape window) {
    Shape size = tileIn(window);
    List<Region> all = new ArrayList<>();
    List<Region> central = new ArrayList<>();
    for (int top = 0; top < window.height(); top += size.height()) {
      for (int left = 0; left < window.width(); left += size.width()) {
        int height = Math.min(size.height(), window.height() - top);
        int width = Math.min(size.width(), window.width() - left);
        Region region =
            new Region(top * window.width() + left, new Shape(height, width), window.width());
        all.add(region);
        boolean inside = left > 0 && left + width < window.width();
        if (inside && (window.height() == 1 || (top > 0 && top + height < window.height()))) {
          central.add(region);
        }
      }
    }
    if (chosen.equals("central") && central.isEmpty()) {
      throw new InputException(
          Text.format(
              "Every tile of %s touches the border of a window of %s, so none is central; give a"
                  + " smaller --tile, or numbers for --table-tiles.",
              size, window));
    }
    return switch (chosen) {
      case "all" -> all;
      case "central" -> central;
      default -> Indices.parse("--table-tiles", chosen, all.size()).stream().map(all::get).toList();
    };
  }
}
