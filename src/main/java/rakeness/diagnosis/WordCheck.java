package rakeness.diagnosis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import rakeness.chips.RomImage;
import rakeness.frontend.AdcWord;
import rakeness.frontend.WindowCodes;
import rakeness.support.Views;

/** Finds a fault in the ADC's word from the codes' bits. It needs no model of the signal. */
final class WordCheck {
  private static final int FEWEST_BITS = 6;
  private static final int FEWEST_VALUES = 24;
  private static final int FEWEST_NEIGHBOURS = 3;

  /**
   * A misread word jumps by the whole range as a lane crosses zero, and undoing it takes that away.
   */
  private static final double SMOOTHER = 0.25;

  private WordCheck() {}

  static AdcWord of(List<WindowCodes> all, RomImage image) {
    int bits = image.adcBits();
    List<WindowCodes> windows = Views.evenly(all, 256);
    if (bits < FEWEST_BITS || windows.isEmpty()) {
      return AdcWord.STRAIGHT;
    }
    int half = 1 << (bits - 1);
    int lanes = windows.get(0).codes().length;
    int[][] byLane = new int[lanes][];
    BitSet seen = new BitSet();
    for (int lane = 0; lane < lanes; lane++) {
      byLane[lane] = varying(windows, lane, bits);
      for (int code : byLane[lane]) {
        seen.set(code + half);
      }
    }
    if (seen.cardinality() < FEWEST_VALUES) {
      return AdcWord.STRAIGHT;
    }
    double spread = variance(byLane, AdcWord.STRAIGHT, bits);
    double inverted = variance(byLane, AdcWord.TOP_BIT_INVERTED, bits);
    if (lacksLowestBit(seen)) {
      return inverted < SMOOTHER * spread ? AdcWord.LEFT_OFFSET_BINARY : AdcWord.LEFT;
    }
    if (inverted < SMOOTHER * spread) {
      return AdcWord.TOP_BIT_INVERTED;
    }
    if (seen.nextSetBit(0) >= half && variance(byLane, AdcWord.RIGHT, bits) < SMOOTHER * spread) {
      return AdcWord.RIGHT;
    }
    // Rows of 0 and 1 may give negative codes alone, but those of ±1 lie around zero.
    double middle = Arrays.stream(byLane).flatMapToInt(Arrays::stream).average().orElse(0);
    boolean lowered = seen.length() <= half && Math.abs(middle + half / 2.0) < half / 8.0;
    return lowered && !image.modulator().binary() ? AdcWord.RIGHT_OFFSET_BINARY : AdcWord.STRAIGHT;
  }

  /**
   * A signal of a few levels gives codes on a coarse grid, which may be all even by chance. So the
   * codes must also come in steps of two.
   */
  private static boolean lacksLowestBit(BitSet seen) {
    return seen.stream().map(code -> code & 1).distinct().count() == 1
        && seen.stream().filter(code -> seen.get(code + 2)).count() >= FEWEST_NEIGHBOURS;
  }

  /** A lane's codes between its rails, or none if it holds one code. */
  private static int[] varying(List<WindowCodes> windows, int lane, int bits) {
    int[] codes = new int[windows.size()];
    int count = 0;
    boolean varies = false;
    for (WindowCodes window : windows) {
      if (!window.isAtRail(lane, bits)) {
        codes[count++] = window.codes()[lane];
        varies |= window.codes()[lane] != codes[0];
      }
    }
    return Arrays.copyOf(codes, varies ? count : 0);
  }

  private static double variance(int[][] byLane, AdcWord word, int bits) {
    double total = 0;
    for (int[] codes : byLane) {
      double sum = 0;
      for (int code : codes) {
        double value = word.undo(code, bits);
        sum += value;
        total += value * value;
      }
      total -= sum * sum / Math.max(1, codes.length);
    }
    return total;
  }
}
