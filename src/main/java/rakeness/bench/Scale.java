package rakeness.bench;

import org.jspecify.annotations.Nullable;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * How an instrument's values become the design's ADC codes.
 *
 * @param zero the value of an empty integrator
 * @param fullScale from zero to the top of the ADC's range, negative if the lanes invert; null if
 *     the values are codes already
 * @param rail from zero to where a lane counts as clipped; null for the ends of the ADC's range
 */
public record Scale(int adcBits, double zero, @Nullable Double fullScale, @Nullable Double rail) {

  public Scale {
    if (!Double.isFinite(zero)) {
      throw new InputException("--zero is " + zero + "; give a finite number.");
    }
    if (fullScale != null && (fullScale == 0 || !Double.isFinite(fullScale))) {
      throw new InputException("--full-scale is " + fullScale + "; give a number other than 0.");
    }
    if (rail != null && !(rail > 0)) {
      throw new InputException("--rail is " + rail + "; give a number above 0.");
    }
  }

  /** Refuses values that are said to be codes, and are not. */
  public void require(Columns columns) {
    for (int row = 0; fullScale == null && row < columns.length(); row++) {
      for (float[] channel : columns.values()) {
        double code = channel[row] - zero;
        if (!Double.isNaN(code) && (code != Math.rint(code) || code < -half() || code >= half())) {
          throw new InputException(
              Text.format(
                  "%s holds %s in sample %d, which is no signed %d-bit code; %s.",
                  columns.path(), Text.number(channel[row]), row, adcBits, advice(columns)));
        }
      }
    }
  }

  /**
   * Lanes lie around zero, which is mid-range in offset binary, and both ends in two's complement.
   */
  private String advice(Columns columns) {
    long middle = 0;
    long ends = 0;
    for (float[] channel : columns.values()) {
      for (float value : channel) {
        if (value < 0 || value >= 2 * half() || value > Math.floor(value)) {
          return zero == 0
              ? "give --full-scale for voltages or another ADC's codes"
              : "check --zero, or give --full-scale for voltages";
        }
        middle += Math.abs(value - half()) < half() / 2.0 ? 1 : 0;
        ends += Math.abs(value - half()) >= half() / 2.0 ? 1 : 0;
      }
    }
    return ends > middle
        ? "these look like two's complement read as unsigned, so give --signed-bits " + adcBits
        : "these look like unsigned codes, so give --zero " + half();
  }

  public double codesPerUnit() {
    return fullScale == null ? 1 : half() / fullScale;
  }

  /** A clipped value gets an end code, by which a decoder knows to leave it out. */
  short code(double value) {
    double code = Math.floor((value - zero) * codesPerUnit() + 0.5);
    if (rail != null && Math.abs(value - zero) >= rail) {
      code = Math.copySign(half(), code);
    }
    return (short) Math.max(-half(), Math.min(half() - 1, code));
  }

  private int half() {
    return 1 << (adcBits - 1);
  }
}
