package rakeness.calibration;

import java.util.Arrays;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.numeric.Sfc32;

/**
 * The windows that a calibration plays. They depend on the image alone, so a waveform generator can
 * play them as well as a device can.
 *
 * <p>Three in four are white noise, at levels that span two decades since the rails are not known.
 * The fourth follows one lane's chips, which ramps that lane across the ADC's range to a rail.
 */
public record KnownStimulus(RomImage image) {
  public static final int DEFAULT_WINDOWS = 2048;
  public static final int MIN_WINDOWS = 128;
  public static final int MAX_WINDOWS = 16_384;

  private static final int STREAM = 0x43414c;
  private static final int RAMP_EVERY = 4;

  /** Its 16-bit sample codes. */
  public short[] window(long index) {
    Sfc32 random = new Sfc32(STREAM, (int) index, 0);
    Modulator modulator = image.modulator();
    int length = modulator.windowLength();
    short[] samples = new short[length];
    if (index % RAMP_EVERY == RAMP_EVERY - 1) {
      double[] row = modulator.row(index, (int) (index / RAMP_EVERY % modulator.lanes()));
      double step = image.rail() / (weight(row) * (0.1 + 1.4 * random.nextDouble()));
      double peak = Math.copySign(Math.min(Short.MAX_VALUE, 1.3 * step), random.nextInt());
      for (int chip = 0; chip < length; chip++) {
        samples[chip] = (short) (peak * Math.signum(row[chip]) * (0.5 + 0.5 * random.nextDouble()));
      }
    } else {
      double loudest = Math.min(Short.MAX_VALUE, image.rail() / Math.sqrt(length));
      double peak = loudest * StrictMath.pow(100, -random.nextDouble());
      for (int chip = 0; chip < length; chip++) {
        samples[chip] = (short) (peak * (2 * random.nextDouble() - 1));
      }
    }
    return samples;
  }

  /** What a lane sums to when a unit input follows the signs of its row. Chips count as 1 each. */
  private double weight(double[] row) {
    return image.modulator().hasChips() ? row.length : Arrays.stream(row).map(Math::abs).sum();
  }
}
