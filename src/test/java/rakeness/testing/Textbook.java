package rakeness.testing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import rakeness.numeric.Matrix;
import rakeness.sensing.MeasurementVector;

/**
 * The posterior of a Student's t prior with four degrees of freedom, worked out by commons-math3.
 *
 * @param logLikelihood less the terms that depend on the number of measurements alone
 */
public record Textbook(double[] mean, double errorEnergy, double logLikelihood) {
  public static RealMatrix matrix(Matrix matrix) {
    return MatrixUtils.createRealMatrix(
        IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toArray(double[][]::new));
  }

  /** Rows of zeros are left out. */
  public static Textbook posterior(double[] mean, RealMatrix sigma, MeasurementVector window) {
    RealMatrix all = matrix(window.sensing().rows());
    int[] kept =
        IntStream.range(0, all.getRowDimension())
            .filter(i -> all.getRowVector(i).getNorm() > 0)
            .toArray();
    RealMatrix a = all.getSubMatrix(kept, IntStream.range(0, mean.length).toArray());
    RealMatrix noise =
        MatrixUtils.createRealDiagonalMatrix(window.sensing().noiseVariance())
            .getSubMatrix(kept, kept);
    LUDecomposition square =
        new LUDecomposition(a.multiply(sigma).multiply(a.transpose()).add(noise));
    RealMatrix gain = sigma.multiply(a.transpose()).multiply(square.getSolver().getInverse());
    RealVector mu = MatrixUtils.createRealVector(mean);
    RealVector residual =
        MatrixUtils.createRealVector(
                Arrays.stream(kept).mapToDouble(i -> window.values()[i]).toArray())
            .subtract(a.operate(mu));
    double spread = 4 + residual.dotProduct(square.getSolver().solve(residual));
    return new Textbook(
        mu.add(gain.operate(residual)).toArray(),
        spread / (4 + kept.length) * sigma.subtract(gain.multiply(a).multiply(sigma)).getTrace(),
        -(4 + kept.length) / 2.0 * Math.log(spread) - Math.log(square.getDeterminant()) / 2);
  }
}
