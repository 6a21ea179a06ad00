package rakeness.signal.io;

import java.util.Arrays;
import rakeness.numeric.Matrix;
import rakeness.signal.io.core.Limits;
import rakeness.signal.io.core.StoredArray;
import rakeness.signal.io.core.Values;

/** An array with any number of axes, in row-major order. The values are shared, not copied. */
public record NdArray(int[] shape, double[] values) {
  public NdArray {
    if (Arrays.stream(shape).asLongStream().reduce(1, Math::multiplyExact) != values.length) {
      throw new IllegalArgumentException(values.length + " values in " + Arrays.toString(shape));
    }
  }

  public static NdArray of(double[] vector) {
    return new NdArray(new int[] {vector.length}, vector);
  }

  public static NdArray of(Matrix matrix) {
    int columns = matrix.columns();
    double[] values = new double[Math.multiplyExact(matrix.rows(), columns)];
    for (int row = 0; row < matrix.rows(); row++) {
      System.arraycopy(matrix.row(row), 0, values, row * columns, columns);
    }
    return new NdArray(new int[] {matrix.rows(), columns}, values);
  }

  /** A matrix with one row for each index of the first axis, so that a vector is a column. */
  public Matrix toMatrix() {
    if (values.length == 0) {
      return Matrix.zeros(0, shape.length == 2 && shape[0] == 0 ? shape[1] : 0);
    }
    int rows = shape.length == 0 ? 1 : shape[0];
    int columns = values.length / rows;
    return Matrix.build(rows, columns, (row, column) -> values[row * columns + column]);
  }

  static NdArray load(StoredArray array) {
    Limits.checkMemory(array.file(), (double) array.size());
    array.shape().forEach(axis -> Limits.ARRAY.check(array.file(), (double) axis));
    int[] shape = array.shape().stream().mapToInt(Math::toIntExact).toArray();
    try (Values values = array.rowMajor()) {
      return new NdArray(shape, values.toArray((int) array.size()));
    }
  }
}
