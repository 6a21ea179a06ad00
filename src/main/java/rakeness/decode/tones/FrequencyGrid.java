package rakeness.decode.tones;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;

/**
 * Finds the sinusoid that best explains a residual, on a grid at least four times finer than the
 * DFT's.
 */
final class FrequencyGrid {
  private static final int OVERSAMPLING = 4;

  private final Matrix rows;
  private final int size;

  /** At each frequency, the inner products of the measured cosine and sine. */
  private final double[] cosineEnergy;

  private final double[] sineEnergy;
  private final double[] crossProduct;
  private final double ridge;

  /** Takes rows for residuals from which an offset has been fitted out. */
  FrequencyGrid(Matrix measuring) {
    double[] offset = new double[measuring.rows()];
    Arrays.setAll(offset, row -> Vectors.sum(measuring.row(row)));
    double[] along = measuring.transposedTimes(offset);
    double energy = Vectors.dot(offset, offset) + Double.MIN_NORMAL;
    rows = measuring.copy();
    size = Integer.highestOneBit(OVERSAMPLING * rows.columns() - 1) << 1;
    cosineEnergy = new double[size / 2];
    sineEnergy = new double[size / 2];
    crossProduct = new double[size / 2];
    for (int row = 0; row < rows.rows(); row++) {
      Vectors.addScaled(rows.row(row), -offset[row] / energy, along);
      double[][] spectrum = spectrum(rows.row(row));
      for (int bin = 0; bin < size / 2; bin++) {
        cosineEnergy[bin] += spectrum[0][bin] * spectrum[0][bin];
        sineEnergy[bin] += spectrum[1][bin] * spectrum[1][bin];
        crossProduct[bin] += spectrum[0][bin] * spectrum[1][bin];
      }
    }
    ridge = 1e-9 * Vectors.mean(cosineEnergy) + Double.MIN_NORMAL;
  }

  /** In radians a sample. */
  double strongest(double[] residual) {
    double[][] spectrum = spectrum(rows.transposedTimes(residual));
    int best = 1;
    double most = 0;
    for (int bin = 1; bin < size / 2; bin++) {
      double cosine = spectrum[0][bin];
      double sine = spectrum[1][bin];
      double first = cosineEnergy[bin] + ridge;
      double second = sineEnergy[bin] + ridge;
      double cross = crossProduct[bin];
      double explained =
          (second * cosine * cosine - 2 * cross * cosine * sine + first * sine * sine)
              / (first * second - cross * cross);
      if (explained > most) {
        most = explained;
        best = bin;
      }
    }
    return 2 * Math.PI * best / size;
  }

  private double[][] spectrum(double[] samples) {
    double[][] spectrum = {Arrays.copyOf(samples, size), new double[size]};
    FastFourierTransformer.transformInPlace(
        spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
    return spectrum;
  }
}
