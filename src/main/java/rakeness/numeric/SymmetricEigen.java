package rakeness.numeric;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The eigenvalues of a symmetric matrix in falling order, with one unit eigenvector per row.
 *
 * <p>EJML does the work: commons-math3 has absolute thresholds, and is several times slower.
 */
public record SymmetricEigen(double[] values, Matrix vectors) {

  public static SymmetricEigen of(Matrix matrix) {
    int size = matrix.rows();
    Matrix symmetric = matrix.plus(1, matrix.transposed()).scaled(0.5);
    EigenDecomposition_F64<DMatrixRMaj> solver = DecompositionFactory_DDRM.eig(size, true, true);
    if (!solver.decompose(new DMatrixRMaj(symmetric.data()))) {
      throw new ArithmeticException("the eigenvalue iteration did not converge");
    }
    int[] order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -solver.getEigenvalue(i).real))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] values = new double[size];
    double[][] vectors = new double[size][];
    for (int rank = 0; rank < size; rank++) {
      values[rank] = solver.getEigenvalue(order[rank]).real;
      vectors[rank] = solver.getEigenVector(order[rank]).data.clone();
    }
    return new SymmetricEigen(values, Matrix.of(vectors));
  }

  /** The matrix with these eigenvectors and other eigenvalues. */
  public Matrix withValues(double[] replaced) {
    int size = values.length;
    return Matrix.build(size, size, (row, k) -> replaced[k] * vectors.get(k, row)).times(vectors);
  }
}
