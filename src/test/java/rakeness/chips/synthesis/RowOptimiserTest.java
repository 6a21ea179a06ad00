package rakeness.chips.synthesis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rakeness.chips.IidGenerator;
import rakeness.chips.Modulator;
import rakeness.chips.StoredRows;
import rakeness.numeric.Matrix;
import rakeness.support.Feedback;
import rakeness.support.Workers;

class RowOptimiserTest {
  private static final int LENGTH = 6;
  private static final int LANES = 2;
  private static final double NOISE = 0.01;
  private static final Matrix SIGNAL =
      Matrix.build(LENGTH, LENGTH, (i, j) -> Math.pow(0.9, Math.abs(i - j)));

  private static double error(Matrix rows) {
    RealMatrix sigma = reference(SIGNAL);
    RealMatrix cross = reference(rows).multiply(sigma);
    RealMatrix measured =
        cross
            .multiply(reference(rows).transpose())
            .add(MatrixUtils.createRealIdentityMatrix(LANES).scalarMultiply(NOISE));
    return sigma
        .subtract(cross.transpose().multiply(MatrixUtils.inverse(measured)).multiply(cross))
        .getTrace();
  }

  private static RealMatrix reference(Matrix matrix) {
    return MatrixUtils.createRealMatrix(
        IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toArray(double[][]::new));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void comesNearTheBestOfAllRows(boolean binary) {
    int low = binary ? 0 : -1;
    double[] errors =
        IntStream.range(0, 1 << (LANES * LENGTH))
            .mapToObj(
                bits ->
                    Matrix.build(
                        LANES, LENGTH, (i, j) -> ((bits >> (i * LENGTH + j)) & 1) == 1 ? 1 : low))
            .mapToDouble(RowOptimiserTest::error)
            .sorted()
            .toArray();

    Modulator start = new Modulator(LENGTH, LANES, new IidGenerator(), 0, false, binary);
    StoredRows rows =
        new RowOptimiser(new double[] {1}, List.of(SIGNAL), 0, NOISE)
            .improve(start, Workers.SERIAL, Feedback.NONE);

    double reached = error(new Modulator(LENGTH, LANES, rows, 0, false, binary).matrix(0));
    assertThat(reached).isLessThan(1.1 * errors[0]).isLessThan(errors[errors.length / 20]);
  }
}
