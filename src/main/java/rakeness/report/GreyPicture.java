package rakeness.report;

import java.awt.image.BufferedImage;
import java.util.List;
import rakeness.numeric.Matrix;

/** A matrix as a picture, one square of grey for each element. */
final class GreyPicture {
  private static final int WHITE = 0xffffff;

  private GreyPicture() {}

  /** Values beyond {@code black} and {@code white} take those shades, and NaN is paper. */
  static BufferedImage of(Matrix values, double black, double white, int leastWidth) {
    int zoom = (leastWidth + values.columns() - 1) / values.columns();
    BufferedImage image =
        new BufferedImage(
            zoom * values.columns(), zoom * values.rows(), BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        double share = (values.get(y / zoom, x / zoom) - black) / (white - black);
        int level = (int) Math.round(255 * Math.max(0, Math.min(1, share)));
        image.setRGB(x, y, Double.isNaN(share) ? WHITE : 0x010101 * level);
      }
    }
    return image;
  }

  /** Images of one shape, with a line of them for each list and paper between them. */
  static Matrix sheet(List<List<double[]>> lines, int height, int width) {
    return Matrix.build(
        lines.size() * (height + 1) - 1,
        lines.get(0).size() * (width + 1) - 1,
        (y, x) -> {
          int row = y % (height + 1);
          int column = x % (width + 1);
          return row == height || column == width
              ? Double.NaN
              : lines.get(y / (height + 1)).get(x / (width + 1))[row * width + column];
        });
  }

  /** A correlation, from black at its most negative value or zero, to white at its largest. */
  static BufferedImage ofCorrelation(Matrix correlation, int leastWidth) {
    double least = 0;
    for (int i = 0; i < correlation.rows(); i++) {
      for (double value : correlation.row(i)) {
        least = Math.min(least, value);
      }
    }
    return of(correlation, least, correlation.largestMagnitude(), leastWidth);
  }
}
