package rakeness.frontend;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import rakeness.decode.Observation;
import rakeness.decode.Sensing;
import rakeness.numeric.Matrix;
import rakeness.rom.RomImage;

/**
 * Turns ADC codes into the linear measurements that decoders take. A saturated lane still informs:
 * its row is cut at the chip where it reached the rail (after Pareschi et al., 2016).
 */
public final class Readout {
  private final RomImage image;
  private final double codeStep;
  private final double quantisationVariance;

  /** The variance of the part of a lane's last step that lay beyond the rail. */
  private final double overshootVariance;

  private final @Nullable Sensing fixed;

  /** Takes the size of one sample code in the signal's unit. */
  public Readout(RomImage image, double sampleStep) {
    this.image = image;
    codeStep = sampleStep * image.countsPerCode();
    int windowLength = image.modulator().windowLength();
    quantisationVariance = (codeStep * codeStep + windowLength * sampleStep * sampleStep) / 12;
    // A lane that gets to the rail within a window has steps of about this size, or smaller.
    double typicalStep = sampleStep * image.rail() / Math.sqrt(windowLength) / 4;
    overshootVariance = typicalStep * typicalStep;
    fixed = image.modulator().freshRows() ? null : unsaturated(0);
  }

  public Observation observe(Measurement measurement) {
    Sensing sensing = fixed == null ? unsaturated(measurement.window()) : fixed;
    double[] values = new double[measurement.codes().length];
    Arrays.setAll(values, lane -> codeStep * measurement.codes()[lane]);
    if (measurement.saturatedLanes() > 0) {
      sensing = cut(sensing, measurement.saturatedAt());
    }
    return new Observation(measurement.window(), sensing, values);
  }

  private Sensing unsaturated(long window) {
    double[] noise = new double[image.modulator().lanes()];
    Arrays.fill(noise, quantisationVariance);
    return new Sensing(image.modulator().matrix(window), noise);
  }

  private Sensing cut(Sensing whole, short[] saturatedAt) {
    double[][] rows = new double[saturatedAt.length][];
    double[] noise = whole.noiseVariance().clone();
    for (int lane = 0; lane < rows.length; lane++) {
      rows[lane] = whole.rows().row(lane);
      int chip = saturatedAt[lane];
      if (chip != Measurement.NOT_SATURATED) {
        double[] row = rows[lane].clone();
        Arrays.fill(row, chip + 1, row.length, 0);
        // The rail lies somewhere within the last step, on average halfway.
        row[chip] /= 2;
        rows[lane] = row;
        noise[lane] += overshootVariance;
      }
    }
    return new Sensing(Matrix.of(rows), noise);
  }
}
