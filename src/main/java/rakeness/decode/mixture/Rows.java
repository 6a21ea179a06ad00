package rakeness.decode.mixture;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import rakeness.numeric.FloatVectors;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;

/** Rows in the forms that products with them need. */
public final class Rows {
  private final Matrix matrix;
  private final float[][] narrow;
  private final double[] sums;
  private volatile float @Nullable [][] columns;

  Rows(Matrix matrix) {
    this.matrix = matrix;
    narrow = FloatVectors.narrowed(matrix);
    sums = new double[matrix.rows()];
    Arrays.setAll(sums, row -> Vectors.sum(matrix.row(row)));
  }

  public Matrix matrix() {
    return matrix;
  }

  float[][] narrow() {
    return narrow;
  }

  /** What each row measures of a baseline of 1. */
  public double[] sums() {
    return sums;
  }

  /** Whether no sample is seen much less than the others, as happens when lanes saturate. */
  boolean seeEvenly() {
    double[] energies = matrix.columnEnergies();
    return Arrays.stream(energies).min().orElseThrow() > Vectors.mean(energies) / 2;
  }

  /** The transpose, in single precision. */
  public float[][] columns() {
    float[][] known = columns;
    if (known == null) {
      known = FloatVectors.narrowed(matrix.transposed());
      columns = known;
    }
    return known;
  }
}
