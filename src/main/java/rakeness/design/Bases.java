package rakeness.design;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import rakeness.basis.Dictionaries;
import rakeness.basis.Dictionary;
import rakeness.basis.GaborDictionary;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;
import rakeness.numeric.Vectors;
import rakeness.prior.Gaussian;
import rakeness.prior.Mixture;
import rakeness.signal.io.ArrayFiles;
import rakeness.signal.io.NdArray;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;
import rakeness.support.Workers;

/** Finds the dictionary that {@code --basis} names: a fixed one, a trained one, or a file. */
public final class Bases {
  private static final String GABOR = "gabor";
  private static final List<String> NAMES =
      Stream.concat(Dictionaries.NAMES.stream(), Stream.of(GABOR)).toList();
  private static final int GABOR_WINDOWS = 500;

  private Bases() {}

  /** A name wins over a file of that name, which can be given as ./NAME. */
  public static boolean isName(String basis) {
    return NAMES.contains(basis.toLowerCase(Locale.ROOT));
  }

  /** Refuses what is neither a name nor a file. */
  public static void require(String basis) {
    if (!isName(basis) && !Files.isRegularFile(Path.of(basis))) {
      throw new InputException(
          Text.format(
              "There is no basis or file '%s'; give --basis one of %s, or a .npy or .csv file of atoms.",
              basis, String.join(", ", NAMES)));
    }
  }

  public static Dictionary open(
      String basis, SignalModel signal, Workers workers, Feedback feedback) {
    if (!isName(basis)) {
      return read(Path.of(basis), signal.windowLength(), feedback);
    }
    if (!basis.equalsIgnoreCase(GABOR)) {
      return Dictionaries.named(basis, shape(signal));
    }
    if (shape(signal).size() > 1) {
      throw new InputException(
          "Gabor atoms are for signals in time, and this design is for images; use --basis identity, dct or a wavelet.");
    }
    try (Feedback.Task task = feedback.task("Choosing Gabor atoms", 1)) {
      // The paper's 507 atoms for 256 samples, and the same redundancy at other lengths.
      int size = Math.max(1, GaborDictionary.PAPER_ATOMS * signal.windowLength() / 256);
      Dictionary dictionary = GaborDictionary.train(draw(signal.prior()), size, workers);
      task.advance(1);
      return dictionary;
    }
  }

  /** [N], or [height, width] for images. */
  public static List<Integer> shape(SignalModel signal) {
    List<Integer> shape = signal.info().frameShape();
    return shape.isEmpty() ? List.of(signal.windowLength()) : shape;
  }

  private static Dictionary read(Path file, int windowLength, Feedback feedback) {
    NdArray array = ArrayFiles.read(file, feedback);
    Matrix matrix = array.toMatrix();
    // A stack of images has an atom per image, even if there are as many images as pixels.
    boolean stack = array.shape().length > 2 && matrix.columns() == windowLength;
    return Dictionary.of(stack ? matrix.transposed() : matrix, windowLength, file.toString());
  }

  /** A design keeps no training windows, so windows drawn from its prior stand in for them. */
  private static Matrix draw(Mixture prior) {
    Sfc32 random = new Sfc32(0, 0, 0);
    List<double[]> windows = new ArrayList<>();
    for (int k = 0; k < prior.weights().length; k++) {
      Gaussian component = prior.components().get(k);
      double ridge = 1e-9 * component.covariance().trace() + Double.MIN_NORMAL;
      Matrix root = Cholesky.of(component.covariance().plusDiagonal(i -> ridge)).lower();
      for (long left = Math.round(GABOR_WINDOWS * prior.weights()[k]); left > 0; left--) {
        double[] window =
            root.times(Matrix.build(1, root.rows(), (i, t) -> random.nextGaussian()).row(0));
        Vectors.addScaled(window, 1, component.mean());
        windows.add(window);
      }
    }
    return Matrix.of(windows);
  }
}
