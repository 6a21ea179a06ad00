package rakeness.bench;

import java.util.List;

/**
 * How well readings follow their predictions. Each lane may have an offset of its own, since that
 * is as large as the signal in a front end that has not been calibrated.
 *
 * @param gain readings over predictions
 * @param unexplained the share of the readings' variance that is left, from 0 to 1
 */
public record Agreement(double gain, double unexplained) {

  /** Takes each window's readings and predictions, and passes over readings that are not finite. */
  static Agreement of(List<double[]> readings, List<double[]> predictions) {
    double cross = 0;
    double readEnergy = 0;
    double predictedEnergy = 0;
    for (int lane = 0; lane < readings.get(0).length; lane++) {
      int count = 0;
      double readMean = 0;
      double predictedMean = 0;
      for (int window = 0; window < readings.size(); window++) {
        // Welford's updates, as the offsets may be far larger than what varies.
        double read = readings.get(window)[lane] - readMean;
        double predicted = predictions.get(window)[lane] - predictedMean;
        if (Double.isFinite(read)) {
          double weight = count / (count + 1.0);
          count++;
          readMean += read / count;
          predictedMean += predicted / count;
          cross += weight * read * predicted;
          readEnergy += weight * read * read;
          predictedEnergy += weight * predicted * predicted;
        }
      }
    }
    return of(cross, readEnergy, predictedEnergy);
  }

  /** Takes sums of products about the means. */
  static Agreement of(double cross, double readEnergy, double predictedEnergy) {
    if (!(readEnergy > 0 && predictedEnergy > 0)) {
      return new Agreement(0, 1);
    }
    double gain = cross / predictedEnergy;
    return new Agreement(gain, Math.max(1e-12, 1 - gain * cross / readEnergy));
  }
}
