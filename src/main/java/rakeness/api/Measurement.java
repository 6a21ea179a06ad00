package rakeness.api;

import java.util.Arrays;
import rakeness.frontend.WindowCodes;

/**
 * What a converter gives for one window.
 *
 * @param window the window's index from the start of the run
 * @param codes each lane's signed ADC code: its row times the window, over {@link Design#codeStep}
 * @param saturatedAt for each lane, the chip at which it reached a rail, or -1
 */
public record Measurement(long window, short[] codes, short[] saturatedAt) {

  /** A measurement in which no lane saturated. */
  public static Measurement of(long window, short[] codes) {
    short[] none = new short[codes.length];
    Arrays.fill(none, WindowCodes.NOT_SATURATED);
    return new Measurement(window, codes, none);
  }

  static Measurement from(WindowCodes codes) {
    return new Measurement(codes.window(), codes.codes(), codes.saturatedAt());
  }
}
