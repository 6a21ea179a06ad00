package rakeness.chips.synthesis;

import java.util.Arrays;
import rakeness.chips.StoredRows;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;
import rakeness.numeric.SymmetricEigen;
import rakeness.optimize.Correlations;

/**
 * Antipodal vectors as the signs of a Gaussian vector. By the arcsine law, signs have correlation B
 * when the Gaussian has sin(πB/2); where that is not semidefinite, its semidefinite part stands in.
 */
public final class ClippedGaussian {
  private static final int ROW_STREAM = 0xC119;

  /** Its Gram matrix is the Gaussian's covariance. */
  private final Matrix factor;

  /** Takes a target of any scale, and rescales it to a unit diagonal. */
  public ClippedGaussian(Matrix target) {
    Matrix unit = Correlations.unitDiagonal(target);
    int size = unit.rows();
    SymmetricEigen eigen =
        SymmetricEigen.of(
            Matrix.build(size, size, (i, j) -> StrictMath.sin(Math.PI / 2 * unit.get(i, j))));
    factor =
        Matrix.build(
            size,
            size,
            (k, i) -> Math.sqrt(Math.max(eigen.values()[k], 0)) * eigen.vectors().get(k, i));
  }

  /** One row for each lane. More lanes with the same seed only add rows. */
  public StoredRows rows(int lanes, int seed) {
    byte[][] rows = new byte[lanes][];
    Arrays.setAll(rows, lane -> draw(new Sfc32(seed, ROW_STREAM, lane)));
    return new StoredRows(rows);
  }

  byte[] draw(Sfc32 random) {
    double[] white = new double[factor.rows()];
    Arrays.setAll(white, k -> random.nextGaussian());
    double[] coloured = factor.transposedTimes(white);
    byte[] signs = new byte[coloured.length];
    for (int i = 0; i < signs.length; i++) {
      signs[i] = (byte) (coloured[i] < 0 ? -1 : 1);
    }
    return signs;
  }
}
