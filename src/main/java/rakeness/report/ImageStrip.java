package rakeness.report;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import rakeness.support.Text;

/** Decoded images side by side, under their originals, on one scale of grey. */
final class ImageStrip {
  private static final int MAX_CELL = 96;
  private static final int WHITE = 0xffffff;

  private ImageStrip() {}

  static void addTo(Page page, String title, List<Excerpts.Window> windows, List<Integer> shape) {
    List<List<double[]>> rows = new ArrayList<>();
    List<double[]> originals =
        windows.stream().map(Excerpts.Window::original).filter(Objects::nonNull).toList();
    if (!originals.isEmpty()) {
      rows.add(originals);
    }
    rows.add(windows.stream().map(window -> window.estimate().samples()).toList());
    DoubleSummaryStatistics range =
        rows.get(0).stream()
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    int height = shape.get(0);
    int width = shape.get(1);
    int zoom = Math.max(1, MAX_CELL / (Math.max(height, width) + 1));
    BufferedImage strip =
        new BufferedImage(
            windows.size() * (width + 1) * zoom,
            rows.size() * (height + 1) * zoom,
            BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < strip.getHeight(); y++) {
      for (int x = 0; x < strip.getWidth(); x++) {
        int row = y / zoom % (height + 1);
        int column = x / zoom % (width + 1);
        double[] image = rows.get(y / zoom / (height + 1)).get(x / zoom / (width + 1));
        boolean inside = row < height && column < width;
        strip.setRGB(x, y, inside ? grey(image[row * width + column], range) : WHITE);
      }
    }
    String what = originals.isEmpty() ? "reconstructions" : "originals above reconstructions";
    String caption =
        Text.format(
            "%s: %s, from image %d. Black is %.3g and white %.3g.",
            title, what, windows.get(0).index(), range.getMin(), range.getMax());
    page.picture(caption, what, strip, strip.getWidth());
  }

  private static int grey(double value, DoubleSummaryStatistics range) {
    double share = (value - range.getMin()) / (range.getMax() - range.getMin());
    return 0x010101 * (int) Math.round(255 * Math.max(0, Math.min(1, share)));
  }
}
