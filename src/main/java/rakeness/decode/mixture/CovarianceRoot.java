package rakeness.decode.mixture;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rakeness.numeric.Cholesky;
import rakeness.numeric.FloatVectors;
import rakeness.numeric.Matrix;

/**
 * A covariance as its Cholesky factor F, in single precision. Rows A then have the covariance (A
 * F)(A F)ᵀ, which is half the work of A Σ Aᵀ and stays positive whatever the rounding.
 */
public final class CovarianceRoot {
  private static final int PLACES = 32;

  /** F is cut into panels of this many columns, so that a product reads it in memory's order. */
  private static final int PANEL = 32;

  private final float[][][] panels;
  private final float[][] upper;
  private final double[] varianceAtPlaces;

  /** The rows of F at the {@link #places}, transposed. */
  private final Matrix atPlaces;

  CovarianceRoot(Matrix covariance) {
    Matrix root = Cholesky.ofSemidefinite(covariance).lower();
    float[][] lower = FloatVectors.narrowed(root);
    panels = new float[(lower.length + PANEL - 1) / PANEL][][];
    Arrays.setAll(panels, p -> panel(lower, p * PANEL));
    upper = FloatVectors.narrowed(root.transposed());
    int[] places = places(lower.length);
    atPlaces = Matrix.build(lower.length, places.length, (j, p) -> lower[places[p]][j]);
    varianceAtPlaces = atPlaces.columnEnergies();
  }

  /** The rows above the diagonal share one array of zeros. */
  private static float[][] panel(float[][] lower, int first) {
    int end = Math.min(lower.length, first + PANEL);
    float[] zeros = new float[end - first];
    float[][] panel = new float[lower.length][];
    Arrays.setAll(panel, n -> n < first ? zeros : Arrays.copyOfRange(lower[n], first, end));
    return panel;
  }

  /** Evenly spread samples, whose errors stand for those of a window of this length. */
  public static int[] places(int length) {
    int count = Math.min(length, PLACES);
    return IntStream.range(0, count).map(p -> (2 * p + 1) * length / (2 * count)).toArray();
  }

  /** Takes whether the rows serve many windows, which pays for working out A Σ. */
  public Measured measuredBy(Rows rows, boolean shared) {
    Matrix product = Matrix.zeros(rows.narrow().length, upper.length);
    for (int p = 0; p < panels.length; p++) {
      float[][] part = FloatVectors.product(rows.narrow(), panels[p]);
      for (int i = 0; i < part.length; i++) {
        double[] row = product.row(i);
        for (int j = 0; j < part[i].length; j++) {
          row[p * PANEL + j] = part[i][j];
        }
      }
    }
    return new Measured(
        product, shared ? FloatVectors.product(FloatVectors.narrowed(product), upper) : null);
  }

  /** The covariance as some rows see it. */
  public final class Measured {
    private final Matrix product;
    private final Matrix square;
    private final float @Nullable [][] responses;
    private volatile @Nullable Matrix cross;

    private Measured(Matrix product, float @Nullable [][] responses) {
      this.responses = responses;
      this.product = product;
      square = product.rowProducts();
    }

    /** A Σ Aᵀ. */
    public Matrix square() {
      return square;
    }

    /** Σ Aᵀ times a vector. */
    public double[] response(double[] dual) {
      return responses != null
          ? FloatVectors.combination(dual, responses)
          : FloatVectors.combination(product.transposedTimes(dual), upper);
    }

    /** The columns of A Σ at the places. */
    public Matrix crossAtPlaces() {
      Matrix known = cross;
      if (known == null) {
        known = product.times(atPlaces);
        cross = known;
      }
      return known;
    }

    public double[] varianceAtPlaces() {
      return varianceAtPlaces;
    }
  }
}
