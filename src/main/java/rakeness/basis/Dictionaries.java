package rakeness.basis;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import rakeness.numeric.Matrix;
import rakeness.support.InputException;
import rakeness.support.Text;

/** The orthonormal bases that need no training, for windows and images of any size. */
public final class Dictionaries {
  /** What {@link #named} knows. */
  public static final List<String> NAMES =
      List.of("identity", "dct", "fourier", "haar", "db2", "db4", "db6", "sym4", "sym6", "sym8");

  private Dictionaries() {}

  /**
   * The basis of this name.
   *
   * @param shape [N], or [height, width] for images stored row by row, whose atoms are the products
   *     of a vertical and a horizontal one
   */
  public static Dictionary named(String name, List<Integer> shape) {
    return new Dictionary(
        shape.stream()
            .map(length -> atoms(name, length))
            .reduce(Dictionaries::kronecker)
            .orElseThrow());
  }

  private static Matrix atoms(String name, int length) {
    String key = name.toLowerCase(Locale.ROOT);
    if (!NAMES.contains(key)) {
      throw new InputException(
          Text.format("There is no basis '%s'; choose from %s.", name, String.join(", ", NAMES)));
    }
    return switch (key) {
      case "identity" -> Matrix.identity(length);
      case "dct" -> cosines(length, length);
      case "fourier" -> fourier(length);
      case "haar" -> haar(length);
      default -> new IntervalWavelets(WaveletFilters.lowPass(key)).atoms(length);
    };
  }

  /** The first atoms of the orthonormal DCT-II. */
  static Matrix cosines(int count, int length) {
    return Matrix.build(
        count,
        length,
        (k, t) ->
            Math.sqrt((k == 0 ? 1.0 : 2.0) / length)
                * StrictMath.cos(Math.PI * k * (t + 0.5) / length));
  }

  /** The real Fourier basis: a constant, then a cosine and a sine for each bin of the DFT. */
  private static Matrix fourier(int length) {
    return Matrix.build(
        length,
        length,
        (atom, t) -> {
          int bin = (atom + 1) / 2;
          double angle = 2 * Math.PI * (bin * t % length) / length;
          return Math.sqrt((bin == 0 || 2 * bin == length ? 1.0 : 2.0) / length)
              * (atom == 0 || atom % 2 == 1 ? StrictMath.cos(angle) : StrictMath.sin(angle));
        });
  }

  /** Haar's basis. A stretch of odd length splits unevenly, and its two steps still cancel. */
  private static Matrix haar(int length) {
    double[][] atoms = new double[length][length];
    Arrays.fill(atoms[0], 1 / Math.sqrt(length));
    Queue<Stretch> stretches = new ArrayDeque<>(List.of(new Stretch(0, length)));
    for (int index = 1; index < length; ) {
      Stretch stretch = stretches.remove();
      int left = stretch.length() / 2;
      int right = stretch.length() - left;
      if (left == 0) {
        continue;
      }
      int middle = stretch.start() + left;
      double height = Math.sqrt((double) left * right / stretch.length());
      Arrays.fill(atoms[index], stretch.start(), middle, height / left);
      Arrays.fill(atoms[index], middle, middle + right, -height / right);
      stretches.add(new Stretch(stretch.start(), left));
      stretches.add(new Stretch(middle, right));
      index++;
    }
    return Matrix.of(atoms);
  }

  private record Stretch(int start, int length) {}

  private static Matrix kronecker(Matrix vertical, Matrix horizontal) {
    int width = horizontal.rows();
    int size = vertical.rows() * width;
    return Matrix.build(
        size,
        size,
        (atom, pixel) ->
            vertical.get(atom / width, pixel / width)
                * horizontal.get(atom % width, pixel % width));
  }
}
