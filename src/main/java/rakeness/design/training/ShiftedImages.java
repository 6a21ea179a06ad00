package rakeness.design.training;

import java.util.List;
import rakeness.design.Shape;
import rakeness.support.Views;

/**
 * More examples from few images: each also moved by a pixel or two, as a recording's windows are
 * taken at all shifts. Without them, a mixture has too few images for its covariances.
 */
final class ShiftedImages {
  /** Beyond this many examples, more copies cost time and gain little. */
  private static final int ENOUGH = 60_000;

  /** An image moves by one pixel for each this many of its shorter side, and two at most. */
  private static final int SIDE_PER_PIXEL = 12;

  private static final int MAX_REACH = 2;

  private ShiftedImages() {}

  /** The images and their shifted copies, in which the border's pixels fill what is uncovered. */
  static List<double[]> of(List<double[]> images, Shape shape) {
    int reach = Math.min(MAX_REACH, Math.min(shape.height(), shape.width()) / SIDE_PER_PIXEL);
    while (reach > 0 && (long) images.size() * (2 * reach + 1) * (2 * reach + 1) > ENOUGH) {
      reach--;
    }
    int span = 2 * reach + 1;
    return Views.of(
        images.size() * span * span,
        index ->
            shifted(
                images.get(index / span / span),
                shape,
                index / span % span - span / 2,
                index % span - span / 2));
  }

  private static double[] shifted(double[] image, Shape shape, int down, int right) {
    double[] moved = new double[image.length];
    for (int pixel = 0; pixel < moved.length; pixel++) {
      int line = Math.max(0, Math.min(shape.height() - 1, pixel / shape.width() - down));
      int column = Math.max(0, Math.min(shape.width() - 1, pixel % shape.width() - right));
      moved[pixel] = image[line * shape.width() + column];
    }
    return moved;
  }
}
