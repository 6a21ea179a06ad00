package rakeness.frontend;

/** When each control line is high within a chip's period. No two touch. */
public enum ChipTiming {
  /** On a window's first chip only. */
  RESET(0, 1),
  SAMPLE(2, 4),
  TRANSFER(7, 4),
  /** On a window's last chip only, while the lanes hold their results. */
  STROBE(12, 3);

  /** Ticks in a period. The chips and the input change at tick 0. */
  public static final int TICKS = 16;

  private final int firstTick;
  private final int ticks;

  ChipTiming(int firstTick, int ticks) {
    this.firstTick = firstTick;
    this.ticks = ticks;
  }

  public boolean isHigh(int tick, int chip, int windowLength) {
    return tick >= firstTick
        && tick < firstTick + ticks
        && (this != RESET || chip == 0)
        && (this != STROBE || chip == windowLength - 1);
  }

  /** When it rises, as a share of the period. */
  public double start() {
    return (double) firstTick / TICKS;
  }

  /** How long it stays high, as a share of the period. */
  public double length() {
    return (double) ticks / TICKS;
  }
}
