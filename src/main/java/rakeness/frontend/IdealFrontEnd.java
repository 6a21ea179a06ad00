package rakeness.frontend;

import java.util.Arrays;
import rakeness.chips.RomImage;

/** Perfect integrators and a perfect ADC, in the integer arithmetic of {@link RomImage}. */
public record IdealFrontEnd(RomImage image) implements Converter {

  @Override
  public WindowCodes convert(long window, byte[][] chips, short[] samples) {
    int rail = image.rail();
    short[] codes = new short[chips.length];
    short[] saturatedAt = new short[chips.length];
    Arrays.fill(saturatedAt, WindowCodes.NOT_SATURATED);
    for (int lane = 0; lane < chips.length; lane++) {
      byte[] row = chips[lane];
      int sum = 0;
      for (int chip = 0; chip < row.length; chip++) {
        sum += row[chip] * samples[chip];
        if (Math.abs(sum) >= rail) {
          sum = Integer.signum(sum) * rail;
          saturatedAt[lane] = (short) chip;
          break;
        }
      }
      codes[lane] = code(sum);
    }
    return new WindowCodes(window, codes, saturatedAt);
  }

  private short code(int sum) {
    int step = image.countsPerCode();
    return (short) Math.min(Math.floorDiv(sum + step / 2, step), (1 << (image.adcBits() - 1)) - 1);
  }
}
