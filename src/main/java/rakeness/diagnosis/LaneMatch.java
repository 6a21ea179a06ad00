package rakeness.diagnosis;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;

/**
 * Each lane's codes regressed on what each row makes of a known stimulus.
 *
 * @param residuals the variance that is left, by column and row
 * @param gains the codes over the prediction, by column and row
 * @param predicted each row's variance
 */
record LaneMatch(Matrix residuals, Matrix gains, double[] predicted) {
  /** Takes one row of predictions for each of the table's windows. */
  static LaneMatch of(CodeTable table, List<double[]> predictions) {
    int count = predictions.size();
    double[] mean = new double[predictions.get(0).length];
    predictions.forEach(each -> Vectors.addScaled(mean, 1.0 / count, each));
    Matrix byRow =
        Matrix.of(predictions.stream().map(each -> Vectors.difference(each, mean)).toList())
            .transposed();
    Matrix byColumn = table.values().transposed();
    Matrix cross = byColumn.times(byRow.transposed()).scaled(1.0 / count);
    double[] predicted = new double[mean.length];
    Arrays.setAll(predicted, row -> Vectors.dot(byRow.row(row), byRow.row(row)) / count + 1e-9);
    double[] seen = new double[byColumn.rows()];
    Arrays.setAll(seen, i -> Vectors.dot(byColumn.row(i), byColumn.row(i)) / count);
    Matrix gains =
        Matrix.build(seen.length, mean.length, (i, row) -> cross.get(i, row) / predicted[row]);
    return new LaneMatch(
        Matrix.build(
            seen.length,
            mean.length,
            (i, row) -> seen[i] - gains.get(i, row) * cross.get(i, row) + CodeTable.ROUNDING),
        gains,
        predicted);
  }

  int bestRow(int column) {
    double[] left = residuals.row(column);
    int best = 0;
    for (int row = 1; row < left.length; row++) {
      best = left[row] < left[best] ? row : best;
    }
    return best;
  }

  /** The column's own row unless another fits far better: a plain stimulus fits many. */
  int likelyRow(int column, int own) {
    int best = bestRow(column);
    return residuals.get(column, own) > 4 * residuals.get(column, best) ? best : own;
  }

  /** The median size of the gains from each column's likely row. */
  double gain(int[] places) {
    return median(places.length, i -> Math.abs(gains.get(i, likelyRow(i, places[i]))));
  }

  /** The median over the lanes of what the best row leaves. */
  double residual() {
    return median(residuals.rows(), i -> residuals.get(i, bestRow(i)));
  }

  static double median(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).sorted().toArray()[count / 2];
  }
}
