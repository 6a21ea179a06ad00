package rakeness.report;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import rakeness.numeric.Matrix;
import rakeness.support.Text;

/** Decoded images side by side, under their originals, on one scale of grey. */
final class ImageStrip {
  private static final int MAX_CELL = 96;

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
    int zoom = Math.max(1, MAX_CELL / (Math.max(shape.get(0), shape.get(1)) + 1));
    Matrix sheet = GreyPicture.sheet(rows, shape.get(0), shape.get(1));
    // Images of one level would otherwise look like missing ones.
    double white = Math.max(range.getMax(), Math.nextUp(range.getMin()));
    BufferedImage strip = GreyPicture.of(sheet, range.getMin(), white, zoom * sheet.columns());
    String what = originals.isEmpty() ? "reconstructions" : "originals above reconstructions";
    String caption =
        Text.format(
            "%s: %s, from image %d. Black is %.3g and white %.3g.",
            title, what, windows.get(0).index(), range.getMin(), range.getMax());
    page.picture(caption, what, strip, strip.getWidth());
  }
}
