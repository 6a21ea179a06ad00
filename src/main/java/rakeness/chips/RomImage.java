package rakeness.chips;

/**
 * All that a device is told of a design: the chips and the converter's scaling.
 *
 * <p>Samples are signed 16-bit codes. A lane sums them, each times its chip. Once the sum's
 * magnitude reaches {@link #rail} the lane is saturated, and holds that rail to the window's end.
 * The ADC's range spans the rails: its code is the sum over {@link #countsPerCode}, rounded half
 * up, and limited to the largest code.
 *
 * @param adcBits B, the ADC's resolution
 * @param gainShift k, where the feedback capacitor is 2ᵏ sampling capacitors
 */
public record RomImage(Modulator modulator, int adcBits, int gainShift) {
  public static final int SAMPLE_BITS = 16;
  public static final int MIN_ADC_BITS = 2;
  public static final int MAX_ADC_BITS = 16;
  public static final int MAX_GAIN_SHIFT = 11;

  public RomImage {
    if (adcBits < MIN_ADC_BITS
        || adcBits > MAX_ADC_BITS
        || gainShift < 0
        || gainShift > MAX_GAIN_SHIFT) {
      throw new IllegalArgumentException(adcBits + " ADC bits with a gain shift of " + gainShift);
    }
  }

  /** The integrator's limit, in sample codes. */
  public int rail() {
    return 1 << (SAMPLE_BITS - 1 + gainShift);
  }

  /** The ADC's step, in sample codes. */
  public int countsPerCode() {
    return 1 << (SAMPLE_BITS + gainShift - adcBits);
  }

  /** Gives the samples back if they are exactly one window. */
  public short[] requireWindow(short[] samples) {
    if (samples.length != modulator.windowLength()) {
      throw new IllegalArgumentException(
          samples.length + " samples for a window of " + modulator.windowLength());
    }
    return samples;
  }
}
