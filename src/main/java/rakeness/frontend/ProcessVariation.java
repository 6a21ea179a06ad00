package rakeness.frontend;

import java.util.List;
import java.util.stream.IntStream;
import rakeness.chips.RomImage;
import rakeness.numeric.Sfc32;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * Turns a front end's figures into one circuit's components. The draws depend on the seed and the
 * lane alone, so a sweep of any figure follows the same circuit.
 */
final class ProcessVariation {
  private static final double BOLTZMANN = 1.380649e-23;
  private static final double FEMTOFARAD = 1e-15;
  private static final int LANE_STREAM = 0x4c414e45;
  private static final int ADC_STREAM = 0x414443;

  /** Enough to put a lane on its rail at the first chip. */
  private static final double STUCK_INJECTION = 1e3;

  private final FrontEnd frontEnd;
  private final RomImage image;
  private final int windowLength;
  private final double ratio;
  private final double feedbackFarads;

  ProcessVariation(FrontEnd frontEnd, RomImage image) {
    this.frontEnd = frontEnd;
    this.image = image;
    windowLength = image.modulator().windowLength();
    ratio = 1.0 / (1 << image.gainShift());
    feedbackFarads = frontEnd.samplingFarads() / ratio;
  }

  Circuit circuit() {
    requireLanes(FrontEnd.DEAD_LANES, frontEnd.deadLanes());
    requireLanes(FrontEnd.STUCK_LANES, frontEnd.stuckLanes());
    Circuit.Lane nominal = nominalLane();
    double mismatch =
        Math.hypot(
            share(Parameter.MISMATCH),
            share(Parameter.MISMATCH_AT_1FF) * Math.sqrt(FEMTOFARAD / frontEnd.samplingFarads()));
    return new Circuit(
        image,
        IntStream.range(0, image.modulator().lanes())
            .mapToObj(lane -> draw(lane, nominal, mismatch))
            .toList(),
        withinFullScale(Parameter.RAIL),
        thermalNoise(feedbackFarads),
        adc(),
        frontEnd.seed(),
        withinFullScale(Parameter.INPUT_OFFSET));
  }

  /** The middle of the process, with the offset's standard deviation for an offset. */
  private Circuit.Lane nominalLane() {
    Quantity gain = frontEnd.get(Parameter.AMPLIFIER_GAIN);
    double offset = withinFullScale(Parameter.OFFSET);
    double injection = share(Parameter.INJECTION);
    double settling =
        StrictMath.exp(
            -2
                * Math.PI
                * value(Parameter.AMPLIFIER_BANDWIDTH)
                / (1 + ratio)
                * ChipTiming.TRANSFER.length()
                * periodSeconds(Parameter.AMPLIFIER_BANDWIDTH));
    double leak = periodSeconds(Parameter.LEAKAGE) / (value(Parameter.LEAKAGE) * feedbackFarads);
    return new Circuit.Lane(
        1,
        gain.unit() == Unit.DECIBEL ? StrictMath.pow(10, -gain.value() / 20) : 1 / gain.value(),
        isPercent(Parameter.OFFSET) ? offset / (ratio * windowLength) : offset,
        isPercent(Parameter.INJECTION) ? injection / windowLength : injection / feedbackFarads,
        settling + (1 - settling) * share(Parameter.SETTLING_ERROR),
        StrictMath.exp(-leak) * StrictMath.pow(1 - share(Parameter.DROOP), 1.0 / windowLength),
        // The sampling and the transfer phase each leave kT/C.
        Math.hypot(
            thermalNoise(frontEnd.samplingFarads() / 2),
            withinFullScale(Parameter.AMPLIFIER_NOISE)));
  }

  /** Sizes and rates are log-normal, which keeps them positive. */
  private Circuit.Lane draw(int lane, Circuit.Lane nominal, double mismatch) {
    Sfc32 random = new Sfc32(frontEnd.seed(), LANE_STREAM, lane);
    double spread = share(Parameter.SPREAD);
    double capacitance = factor(random, mismatch) * frontEnd.measured().gain(lane);
    double injection =
        nominal.injection() * factor(random, spread)
            + frontEnd.measured().injection(lane) / windowLength;
    return new Circuit.Lane(
        frontEnd.deadLanes().contains(lane) ? 0 : capacitance,
        nominal.inverseGain() * factor(random, spread),
        nominal.offset() * random.nextGaussian(),
        frontEnd.stuckLanes().contains(lane) ? STUCK_INJECTION : injection,
        StrictMath.pow(nominal.settlingError(), factor(random, spread)),
        StrictMath.pow(nominal.retention(), factor(random, spread)),
        nominal.noise());
  }

  private static double factor(Sfc32 random, double deviation) {
    return StrictMath.exp(deviation * random.nextGaussian());
  }

  private Circuit.Adc adc() {
    double angle = 2 * Math.PI * new Sfc32(frontEnd.seed(), ADC_STREAM, 0).nextDouble();
    Circuit.Adc shape = new Circuit.Adc(0, 0, StrictMath.cos(angle), 2 * StrictMath.sin(angle), 0);
    double peak =
        IntStream.rangeClosed(-1000, 1000)
            .mapToDouble(step -> Math.abs(shape.reading(step / 1000.0)))
            .max()
            .orElseThrow();
    double scale = withinFullScale(Parameter.ADC_INL) / peak;
    return new Circuit.Adc(
        withinFullScale(Parameter.ADC_OFFSET),
        1 + share(Parameter.ADC_GAIN_ERROR),
        scale * shape.bow(),
        scale * shape.twist(),
        withinFullScale(Parameter.ADC_NOISE));
  }

  private double thermalNoise(double farads) {
    return Math.sqrt(BOLTZMANN * value(Parameter.TEMPERATURE) / farads) / frontEnd.fullScaleVolts();
  }

  /** A chip's period, which matters only where the parameter is finite. */
  private double periodSeconds(Parameter user) {
    Double rateHz = frontEnd.chipRateHz();
    if (rateHz == null && Double.isFinite(value(user))) {
      throw refusal(user.key() + " needs a clock, and the design has no rate; set chip_rate");
    }
    return rateHz == null ? 1 : 1 / rateHz;
  }

  private double value(Parameter parameter) {
    return frontEnd.get(parameter).value();
  }

  private boolean isPercent(Parameter parameter) {
    return frontEnd.get(parameter).unit() == Unit.PERCENT;
  }

  /** A percentage as a fraction, and a voltage or charge over the full-scale voltage. */
  private double share(Parameter parameter) {
    return value(parameter)
        / switch (frontEnd.get(parameter).unit()) {
          case PERCENT -> 100;
          case LSB -> 1 << (image.adcBits() - 1);
          default -> frontEnd.fullScaleVolts();
        };
  }

  private double withinFullScale(Parameter parameter) {
    if (Math.abs(share(parameter)) > 1) {
      throw refusal(
          Text.format(
              "%s is %s, beyond the full scale of %s on a %d-bit ADC; give less",
              parameter.key(),
              frontEnd.get(parameter).text(),
              frontEnd.get(Parameter.FULL_SCALE).text(),
              image.adcBits()));
    }
    return share(parameter);
  }

  private void requireLanes(String key, List<Integer> lanes) {
    int count = image.modulator().lanes();
    for (int lane : lanes) {
      if (lane >= count) {
        throw refusal(Text.format("%s names lane %d; give 0 to %d", key, lane, count - 1));
      }
    }
  }

  private InputException refusal(String fault) {
    return new InputException(frontEnd.name() + ": " + fault + ".");
  }
}
