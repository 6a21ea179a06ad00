package rakeness.design;

import org.jspecify.annotations.Nullable;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.frontend.Calibration;
import rakeness.frontend.Readout;
import rakeness.numeric.Matrix;
import rakeness.optimize.Correlations;
import rakeness.optimize.Rakeness;
import rakeness.signal.Conversion;
import rakeness.signal.SampleSource;
import rakeness.support.Feedback;

/**
 * A converter, and all that is needed to decode it.
 *
 * @param sampleStep one 16-bit sample code in the signal's unit
 * @param r the bound on self-rakeness that the optimum was solved for
 * @param optimum the rows' optimal correlation, with unit trace
 * @param tableProbabilities those of all tables in turn, before the ROM rounds them
 * @param decoder the one that a sweep chose it with, if a sweep did
 */
public record Design(
    SignalModel signal,
    RomImage image,
    double sampleStep,
    GeneratorKind generator,
    double r,
    Matrix optimum,
    double[] tableProbabilities,
    @Nullable PreferredDecoder decoder) {

  public Design(
      SignalModel signal,
      RomImage image,
      double sampleStep,
      GeneratorKind generator,
      double r,
      Matrix optimum,
      double[] tableProbabilities) {
    this(signal, image, sampleStep, generator, r, optimum, tableProbabilities, null);
  }

  public Design preferring(PreferredDecoder chosen) {
    return new Design(signal, image, sampleStep, generator, r, optimum, tableProbabilities, chosen);
  }

  /** Equation (3) on unit-trace correlations, where i.i.d. rows score 1/N on both measures. */
  public record Raking(double rakeness, double selfRakeness) {}

  public Modulator modulator() {
    return image.modulator();
  }

  public int windowLength() {
    return modulator().windowLength();
  }

  public int lanes() {
    return modulator().lanes();
  }

  /** One ADC code in the signal's unit: a code is a row times the window, over this. */
  public double codeStep() {
    return sampleStep * image.countsPerCode();
  }

  /** The input magnitude at which samples clip. */
  public double inputFullScale() {
    return sampleStep * (1 << (RomImage.SAMPLE_BITS - 1));
  }

  /** The magnitude of a lane's sum at which it saturates. */
  public double rail() {
    return sampleStep * image.rail();
  }

  /** The source in this design's unit and at its rate. Closing the result closes the source. */
  public SampleSource conform(SampleSource source, Feedback feedback) {
    return Conversion.to(source, signal.info().unit(), signal.info().sampleRateHz(), feedback);
  }

  public Readout readout() {
    return new Readout(image, sampleStep);
  }

  public Readout readout(Calibration calibration) {
    return new Readout(image, sampleStep, calibration);
  }

  /** The correlation that the generator really has, with unit trace. */
  public Matrix realized() {
    return Correlations.unitTrace(
        generator == GeneratorKind.OWN
            ? modulator().matrix(0).gram()
            : modulator().generator().correlation(windowLength()));
  }

  /** How rows with this correlation score on the design's signals. */
  public Raking raking(Matrix rows) {
    return new Raking(Rakeness.of(signal.correlation(), rows), Rakeness.self(rows));
  }
}
