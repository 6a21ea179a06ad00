package rakeness.frontend;

import java.util.List;
import rakeness.chips.RomImage;

/**
 * One manufactured front end: what the Java model, the HDL and the netlist all simulate. Voltages
 * are shares of full scale.
 *
 * @param rail the output at which a lane saturates
 * @param resetNoise the rms voltage that a reset leaves on the feedback capacitor
 * @param noiseKey selects the noise
 * @param inputOffset added to the input, before the chips multiply it
 */
public record Circuit(
    RomImage image,
    List<Lane> lanes,
    double rail,
    double resetNoise,
    Adc adc,
    int noiseKey,
    double inputOffset) {

  /**
   * One integrator's components.
   *
   * @param capacitance its sampling capacitor over the nominal one
   * @param inverseGain 1/A for its amplifier
   * @param offset its amplifier's input offset
   * @param injection the charge that each transfer adds, over the feedback capacitor
   * @param settlingError the share of each step that is not made
   * @param retention the share of the feedback capacitor's charge that outlasts a chip
   * @param noise rms, on each sample
   */
  public record Lane(
      double capacitance,
      double inverseGain,
      double offset,
      double injection,
      double settlingError,
      double retention,
      double noise) {}

  /** The ADC that all lanes share. Its INL at v is (1 - v²)(bow + twist v). */
  public record Adc(double offset, double gain, double bow, double twist, double noise) {
    /** What it takes a voltage for, before noise and rounding. */
    public double reading(double voltage) {
      return gain * voltage + offset + (1 - voltage * voltage) * (bow + twist * voltage);
    }
  }

  /** A lane as the filter v ← pole v + gain x + drift, which starts from {@code start}. */
  public record Recurrence(double start, double pole, double gain, double drift) {
    /** The output after each chip, without noise or rails. */
    public double[] outputs(byte[] chips, short[] samples) {
      double[] outputs = new double[chips.length];
      double output = start;
      for (int chip = 0; chip < chips.length; chip++) {
        double input = Math.scalb((double) samples[chip], 1 - RomImage.SAMPLE_BITS);
        output = pole * output + gain * chips[chip] * input + drift;
        outputs[chip] = output;
      }
      return outputs;
    }
  }

  /** Draws the lanes. Refuses a front end that is impossible with this image. */
  public static Circuit of(FrontEnd frontEnd, RomImage image) {
    return new ProcessVariation(frontEnd, image).circuit();
  }

  /** The charge balance of a parasitic-insensitive integrator, solved for its output. */
  public Recurrence recurrence(int index) {
    Lane lane = lanes.get(index);
    double ratio = lane.capacitance / (1 << image.gainShift());
    double loaded = 1 + (1 + ratio) * lane.inverseGain;
    double made = (1 - lane.settlingError) / loaded;
    double kept = made * (1 + lane.inverseGain) + lane.settlingError;
    double start = lane.offset / (1 + lane.inverseGain);
    return new Recurrence(
        start,
        kept * lane.retention,
        made * ratio,
        kept * (1 - lane.retention) * start + made * (ratio * lane.offset + lane.injection));
  }
}
