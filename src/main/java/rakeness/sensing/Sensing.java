package rakeness.sensing;

import rakeness.numeric.Baseline;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Matrix;

/**
 * The linear model (2) of one window's measurements: rows times signal, plus independent noise.
 * Windows that share one instance share its factorisations, so equality is identity.
 */
public final class Sensing {
  private final Matrix rows;
  private final double[] noiseVariance;

  /** Takes M × N rows and each row's positive noise variance, in the signal's unit squared. */
  public Sensing(Matrix rows, double[] noiseVariance) {
    if (rows.rows() != noiseVariance.length) {
      throw new IllegalArgumentException("one noise variance per row is needed");
    }
    this.rows = rows;
    this.noiseVariance = noiseVariance;
  }

  public Matrix rows() {
    return rows;
  }

  public double[] noiseVariance() {
    return noiseVariance;
  }

  /** The measurements' covariance, for signals of this covariance on a random baseline. */
  public Cholesky covariance(Matrix signal, double baselineVariance) {
    Matrix cross = Baseline.times(rows, signal, baselineVariance);
    return Cholesky.of(cross.times(rows.transposed()).plusDiagonal(i -> noiseVariance[i]));
  }
}
