package rakeness.design;

import org.jspecify.annotations.Nullable;
import rakeness.chips.Modulator;
import rakeness.optimize.Rakeness;
import rakeness.rom.RomImage;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * The converter that a user asks for.
 *
 * @param lanes M
 * @param r the bound on self-rakeness, or null for the default
 * @param inputPeak the largest input magnitude to allow for, or null to take it from the signals
 */
public record DesignRequest(
    int lanes,
    GeneratorKind generator,
    @Nullable Double r,
    boolean freshRows,
    int adcBits,
    int seed,
    @Nullable Double inputPeak) {
  public static final int DEFAULT_ADC_BITS = 12;

  public static DesignRequest of(int lanes, GeneratorKind generator) {
    return new DesignRequest(lanes, generator, null, false, DEFAULT_ADC_BITS, 0, null);
  }

  public DesignRequest withRows(GeneratorKind kind, @Nullable Double bound) {
    return new DesignRequest(lanes, kind, bound, freshRows, adcBits, seed, inputPeak);
  }

  public DesignRequest withSeed(int other) {
    return new DesignRequest(lanes, generator, r, freshRows, adcBits, other, inputPeak);
  }

  /** Refuses what cannot be built for windows of this length. It needs no signals, and is quick. */
  public void check(int windowLength) {
    requireRange("-n", windowLength, Modulator.MIN_WINDOW_LENGTH, Modulator.MAX_WINDOW_LENGTH);
    if (lanes > windowLength) {
      throw new InputException(
          Text.format(
              "M = %d is more than N = %d, and a window has only N samples to measure; lower -m"
                  + " or raise -n.",
              lanes, windowLength));
    }
    requireRange("-m", lanes, 1, Math.min(windowLength, Modulator.MAX_LANES));
    requireRange("--adc-bits", adcBits, RomImage.MIN_ADC_BITS, RomImage.MAX_ADC_BITS);
    if (r != null) {
      Rakeness.requireBound(r, windowLength);
    }
    if (inputPeak != null && !(inputPeak > 0 && Double.isFinite(inputPeak))) {
      throw new InputException("--peak is " + inputPeak + "; give a positive number.");
    }
  }

  private static void requireRange(String flag, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InputException(
          Text.format("%s is %d; give a value from %d to %d.", flag, value, least, most));
    }
  }
}
