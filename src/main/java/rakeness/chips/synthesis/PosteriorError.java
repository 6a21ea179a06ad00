package rakeness.chips.synthesis;

import java.util.List;
import java.util.stream.IntStream;
import rakeness.numeric.Baseline;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Matrix;
import rakeness.support.Views;

/**
 * The error that is left of a Gaussian span when each of its windows is measured by the same rows
 * B, so that the span's rows are A = I ⊗ B.
 */
final class PosteriorError {
  private final int lanes;
  private final int length;
  private final int windows;
  private final Matrix shape;
  private final double baselineVariance;

  /** A Σ. */
  private final Matrix cross;

  /** G = (A Σ Aᵀ + noise)⁻¹ A Σ. The error's covariance is P = Σ − Gᵀ A Σ. */
  private final Matrix decoder;

  /** Takes Σ as a covariance and the variance of an offset on top of it. */
  PosteriorError(Matrix rows, Matrix shape, double baselineVariance, double noiseVariance) {
    lanes = rows.rows();
    length = rows.columns();
    windows = shape.rows() / length;
    this.shape = shape;
    this.baselineVariance = baselineVariance;
    cross = measured(rows, shape, baselineVariance);
    Matrix square = measured(rows, cross.transposed(), 0).transposed();
    decoder = Cholesky.of(square.plusDiagonal(i -> noiseVariance)).inverse().times(cross);
  }

  private Matrix measured(Matrix rows, Matrix right, double offsetVariance) {
    List<Matrix> blocks =
        IntStream.range(0, windows)
            .mapToObj(
                w ->
                    Baseline.times(
                        rows, right.rowRange(w * length, (w + 1) * length), offsetVariance))
            .toList();
    return Matrix.of(Views.of(windows * lanes, row -> blocks.get(row / lanes).row(row % lanes)));
  }

  /** tr P. */
  double energy() {
    double total = shape.trace() + baselineVariance * shape.rows();
    return Math.max(total - decoder.dot(cross), 1e-12 * total);
  }

  /** Minus half the gradient of log tr P in B: the sum of the diagonal blocks of G P / tr P. */
  Matrix descent() {
    Matrix square = decoder.rowProducts();
    Matrix sum = Matrix.zeros(lanes, length);
    for (int w = 0; w < windows; w++) {
      Matrix own = decoder.rowRange(w * lanes, (w + 1) * lanes);
      int from = w * length;
      sum.add(1, Baseline.times(own, shape.columnRange(from, from + length), baselineVariance))
          .add(
              -1,
              square
                  .rowRange(w * lanes, (w + 1) * lanes)
                  .times(cross.columnRange(from, from + length)));
    }
    return sum.scaled(1 / energy());
  }
}
