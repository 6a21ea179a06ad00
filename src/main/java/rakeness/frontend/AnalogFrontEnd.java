package rakeness.frontend;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.numeric.Matrix;

/** Imperfect integrators and their ADC: the twin of hdl/analog, down to the noise's samples. */
public final class AnalogFrontEnd implements Converter {
  private static final double SAMPLE_STEP = 1.0 / (1 << (RomImage.SAMPLE_BITS - 1));

  /** The ADC's noise comes from the other half of the lanes' sequence. */
  private static final long ADC_DRAWS = 1L << 63;

  private final Circuit circuit;
  private final List<Circuit.Recurrence> recurrences;

  public AnalogFrontEnd(Circuit circuit) {
    this.circuit = circuit;
    recurrences = IntStream.range(0, circuit.lanes().size()).mapToObj(circuit::recurrence).toList();
  }

  @Override
  public WindowCodes convert(long window, byte[][] chips, short[] samples) {
    return convert(
        window,
        Matrix.build(chips.length, samples.length, (lane, chip) -> chips[lane][chip]),
        samples);
  }

  /** With rows of any values. */
  public WindowCodes convert(long window, Matrix rows, short[] samples) {
    int lanes = rows.rows();
    double[] input = new double[samples.length];
    Arrays.setAll(input, chip -> SAMPLE_STEP * samples[chip] + circuit.inputOffset());
    short[] codes = new short[lanes];
    short[] saturatedAt = new short[lanes];
    Arrays.fill(saturatedAt, WindowCodes.NOT_SATURATED);
    double rail = circuit.rail();
    for (int lane = 0; lane < lanes; lane++) {
      Circuit.Recurrence filter = recurrences.get(lane);
      double noise = circuit.lanes().get(lane).noise();
      double[] row = rows.row(lane);
      long draw = window * (row.length + 1) * Modulator.MAX_LANES + lane;
      double output = filter.start() + circuit.resetNoise() * noise(draw);
      for (int chip = 0; chip < row.length; chip++) {
        draw += Modulator.MAX_LANES;
        double sampled = row[chip] * input[chip] + (noise == 0 ? 0 : noise * noise(draw));
        output = filter.pole() * output + (filter.gain() * sampled + filter.drift());
        if (Math.abs(output) >= rail) {
          output = Math.copySign(rail, output);
          saturatedAt[lane] = (short) chip;
          break;
        }
      }
      codes[lane] = code(output, ADC_DRAWS + window * lanes + lane);
    }
    return new WindowCodes(window, codes, saturatedAt);
  }

  private short code(double output, long draw) {
    int half = 1 << (circuit.image().adcBits() - 1);
    double reading = circuit.adc().reading(output) + circuit.adc().noise() * noise(draw);
    return (short) Math.max(-half, Math.min(half - 1, Math.floor(reading * half + 0.5)));
  }

  /**
   * A numbered draw of unit variance: the sum of the four 16-bit parts of a SplitMix64 output. That
   * is near enough to Gaussian, and exactly the same in the HDL.
   */
  private double noise(long draw) {
    long bits = draw * 0x9e3779b97f4a7c15L + circuit.noiseKey();
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    bits ^= bits >>> 31;
    long pairs = (bits & 0xffff0000ffffL) + ((bits >>> 16) & 0xffff0000ffffL);
    return ((int) pairs + (int) (pairs >>> 32) - 2 * 0xffff) * (Math.sqrt(3) / 0x10000);
  }
}
