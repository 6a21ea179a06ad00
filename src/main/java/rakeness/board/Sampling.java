package rakeness.board;

import org.jspecify.annotations.Nullable;
import rakeness.board.link.Protocol;
import rakeness.chips.RomImage;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * How a board takes a live signal.
 *
 * @param path {@link SignalPath#AD1} or {@link SignalPath#EXTERNAL}
 * @param phaseSeconds for an external front end, the length of each clock phase
 */
public record Sampling(SignalPath path, double rateHz, double phaseSeconds) {
  private static final double DEFAULT_PHASE_SECONDS = 2e-6;

  /** What the Pmod AD1's input filter is given after each change of lane. */
  static final int SETTLING_CYCLES = 60;

  /** The part of that which does not pass while the lane before is converted. */
  private static final int WAIT_CYCLES = 24;

  private static final int ADC_BITS = 12;
  private static final int MIN_PHASE_CYCLES = 6;
  private static final int MAX_PHASE_CYCLES = 60_000;
  private static final double MIN_RATE_HZ = 1;

  /** What a user asks for, checked against the image. Null stands for a flag that was not given. */
  public static Sampling of(
      SignalPath path,
      @Nullable Double rateHz,
      @Nullable Double phaseMicroseconds,
      RomImage image) {
    requirePhaseFits(path, phaseMicroseconds);
    if (rateHz == null) {
      throw new InputException(
          "The design has no sample rate for the board to run at; give --rate.");
    }
    Sampling sampling =
        new Sampling(
            path,
            rateHz,
            phaseMicroseconds == null ? DEFAULT_PHASE_SECONDS : 1e-6 * phaseMicroseconds);
    sampling.require(image);
    return sampling;
  }

  public static void requirePhaseFits(SignalPath path, @Nullable Double phaseMicroseconds) {
    if (phaseMicroseconds != null && path != SignalPath.EXTERNAL) {
      throw new InputException("--phase belongs to --path external; give both, or neither.");
    }
  }

  /** Refuses what the board could not keep up with, or could not convert. */
  public void require(RomImage image) {
    if (path == SignalPath.EXTERNAL && image.adcBits() != ADC_BITS) {
      throw new InputException(
          Text.format(
              "The design has a %d-bit ADC and an external front end is read with %d bits; design"
                  + " it with --adc-bits %d.",
              image.adcBits(), ADC_BITS, ADC_BITS));
    }
    if (path == SignalPath.EXTERNAL
        && (phaseCycles() < MIN_PHASE_CYCLES || phaseCycles() > MAX_PHASE_CYCLES)) {
      throw new InputException(
          "--phase is " + Text.number(1e6 * phaseSeconds) + "; give 0.5 to 5000 microseconds.");
    }
    int lanes = image.modulator().lanes();
    if (!(rateHz >= MIN_RATE_HZ && rateHz <= highestRateHz(lanes))) {
      throw new InputException(
          Text.format(
              "With M = %d the %s path samples at 1 to %d Hz, not at %s Hz; use a design with"
                  + " another rate or fewer lanes%s.",
              lanes,
              Text.name(path),
              highestRateHz(lanes),
              Text.number(rateHz),
              phaseCycles() > WAIT_CYCLES ? ", or a shorter --phase" : ""));
    }
  }

  /** A window's last sample, its read-out and the reset must all fit into one period. */
  int highestRateHz(int lanes) {
    long wait = Math.max(phaseCycles(), WAIT_CYCLES);
    long readOut =
        path == SignalPath.EXTERNAL
            ? (wait + 41) * lanes + Math.max(0, SETTLING_CYCLES - wait)
            : 2L * lanes;
    long cycles = readOut + lanes / 16 + 3 * phaseCycles() + 12;
    return (int) (Protocol.CLOCK_HZ / Math.max(cycles, Protocol.MIN_PERIOD_CYCLES));
  }

  long phaseCycles() {
    return path == SignalPath.EXTERNAL ? Math.round(phaseSeconds * Protocol.CLOCK_HZ) : 1;
  }

  /** In 1/256 cycles, unsigned. */
  int period() {
    return (int) Math.round(256.0 * Protocol.CLOCK_HZ / rateHz);
  }

  /** The payload of the START that begins such a run. */
  byte[] start(int imageCrc, long firstWindow) {
    return Protocol.payload(
        0, imageCrc, (int) firstWindow, period(), (int) phaseCycles() | path.code << 16);
  }
}
