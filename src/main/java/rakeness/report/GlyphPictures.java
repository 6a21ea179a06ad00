package rakeness.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.List;
import rakeness.design.Shape;
import rakeness.design.plan.DesignTable;
import rakeness.numeric.Matrix;
import rakeness.signal.synthetic.SyntheticGlyphs;

/** The pictures of Figures 7 and 10, with 0 as black and 1 as white. */
final class GlyphPictures {
  private static final int SIDE = SyntheticGlyphs.SIDE;
  private static final int GAP = 3;

  private GlyphPictures() {}

  /** One line of images for each list. */
  static BufferedImage grid(List<List<double[]>> lines) {
    return GreyPicture.of(GreyPicture.sheet(lines, SIDE, SIDE), 0, 1, Page.WIDTH);
  }

  /** An image with its subgrids ruled, and beside it one subgrid's pixels in a single line. */
  static BufferedImage partition(double[] image, DesignTable table) {
    Shape tile = table.shape();
    int start = SIDE + GAP;
    int level = SIDE / 2;
    Matrix sheet =
        Matrix.build(
            SIDE, start + tile.size(), (y, x) -> x < SIDE ? image[y * SIDE + x] : Double.NaN);
    for (int symbol = 0; symbol < tile.size(); symbol++) {
      sheet.row(level)[start + symbol] =
          sheet.get(table.top() + symbol / tile.width(), table.left() + symbol % tile.width());
    }
    BufferedImage picture = GreyPicture.of(sheet, 0, 1, Page.WIDTH);
    int zoom = picture.getHeight() / SIDE;
    int width = zoom * tile.width();
    int height = zoom * tile.height();
    Graphics2D pen = picture.createGraphics();
    pen.setColor(Color.GRAY);
    for (int top = 0; top < zoom * SIDE; top += height) {
      for (int left = 0; left < zoom * SIDE; left += width) {
        pen.drawRect(left, top, width, height);
      }
    }
    pen.setColor(Plot.COLOURS.get(1));
    pen.setStroke(new BasicStroke(2));
    pen.drawRect(zoom * table.left(), zoom * table.top(), width, height);
    for (int line = 0; line < tile.height(); line++) {
      pen.drawRect(zoom * start + line * width, zoom * level, width, zoom);
    }
    pen.dispose();
    return picture;
  }
}
