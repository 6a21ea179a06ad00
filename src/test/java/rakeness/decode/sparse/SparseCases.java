package rakeness.decode.sparse;

import java.util.Arrays;
import java.util.List;
import rakeness.basis.Dictionary;
import rakeness.decode.Decoder;
import rakeness.decode.Estimate;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;
import rakeness.numeric.Vectors;
import rakeness.sensing.MeasurementVector;
import rakeness.sensing.Sensing;
import rakeness.support.Workers;

/** Seeded rows and signals for the tests of the sparse decoders. */
final class SparseCases {
  private SparseCases() {}

  /** Antipodal rows whose chips repeat the one before with this probability. */
  static Matrix rows(int count, int length, double repeat, Sfc32 random) {
    Matrix rows = Matrix.zeros(count, length);
    for (int row = 0; row < count; row++) {
      double chip = random.nextDouble() < 0.5 ? 1 : -1;
      for (int t = 0; t < length; t++) {
        chip = random.nextDouble() < repeat ? chip : -chip;
        rows.row(row)[t] = chip;
      }
    }
    return rows;
  }

  static Sensing sensing(Matrix rows, double noiseVariance) {
    double[] variances = new double[rows.rows()];
    Arrays.fill(variances, noiseVariance);
    return new Sensing(rows, variances);
  }

  static double[] sparse(Dictionary dictionary, int atoms, Sfc32 random) {
    double[] coefficients = new double[dictionary.size()];
    for (int i = 0; i < atoms; i++) {
      coefficients[random.nextInt(coefficients.length)] = 1 + random.nextDouble();
    }
    return dictionary.atoms().transposedTimes(coefficients);
  }

  /** A smooth pulse on a slope: compressible in wavelets, and sparse in nothing. */
  static double[] pulse(int length, double offset) {
    double[] signal = new double[length];
    Arrays.setAll(
        signal, t -> offset + 0.3 * t / length + Math.exp(-Math.pow((t - 0.4 * length) / 5, 2)));
    return signal;
  }

  static double[] measure(Sensing sensing, double[] signal, Sfc32 random) {
    double[] values = sensing.rows().times(signal);
    for (int i = 0; i < values.length; i++) {
      values[i] += Math.sqrt(sensing.noiseVariance()[i]) * random.nextGaussian();
    }
    return values;
  }

  static Estimate decode(Decoder decoder, Sensing sensing, double[] values) {
    return decoder
        .decode(List.of(new MeasurementVector(0, sensing, values)), Workers.SERIAL)
        .get(0);
  }

  static double snrDb(double[] signal, Estimate estimate) {
    double[] centred = Vectors.centred(signal);
    double[] error = Vectors.difference(signal, estimate.samples());
    return 10 * Math.log10(Vectors.dot(centred, centred) / Vectors.dot(error, error));
  }
}
