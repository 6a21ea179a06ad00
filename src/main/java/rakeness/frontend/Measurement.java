package rakeness.frontend;

/**
 * What the converter gives for one window.
 *
 * @param window the window's index from the start of the run
 * @param codes each lane's signed ADC code
 * @param saturatedAt the chip at which each lane reached a rail, or {@link #NOT_SATURATED}
 */
public record Measurement(long window, short[] codes, short[] saturatedAt) {
  public static final short NOT_SATURATED = -1;

  public int saturatedLanes() {
    int count = 0;
    for (short chip : saturatedAt) {
      count += chip == NOT_SATURATED ? 0 : 1;
    }
    return count;
  }
}
