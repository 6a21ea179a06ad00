package rakeness.signal;

/** A source as a drifting clock samples it. What lies before its start is a gap. */
public final class Retimed implements SampleSource {
  private final SampleSource source;
  private final Drift drift;
  private final double[] block = new double[1 << 12];
  private int held;
  private int used;
  private long produced;

  /** The source's samples at {@code index} and the one after. */
  private long index = -2;

  private double first = Double.NaN;
  private double second = Double.NaN;

  private Retimed(SampleSource source, Drift drift) {
    this.source = source;
    this.drift = drift;
  }

  /**
   * The source, of known length, this many samples earlier and then drifting. Closing the result
   * closes it.
   */
  public static SampleSource of(SampleSource source, int earlier, Drift drift) {
    return drift.equals(Drift.NONE)
        ? Delayed.by(-earlier, source)
        : new Retimed(source, drift.later(earlier));
  }

  /** The opposite of {@link #of}. */
  public static SampleSource back(SampleSource source, int earlier, Drift drift) {
    return drift.equals(Drift.NONE)
        ? Delayed.by(earlier, source)
        : new Retimed(source, drift.later(earlier).inverse());
  }

  @Override
  public SignalInfo info() {
    return source.info();
  }

  @Override
  public long length() {
    return Math.max(0, (long) Math.ceil(drift.inverse().position(source.length() - 0.5)));
  }

  @Override
  public int read(double[] buffer, int offset, int count) {
    int given = (int) Math.min(count, length() - produced);
    for (int i = 0; i < given; i++) {
      double position = Math.min(drift.position((double) produced++), source.length() - 1.0);
      while (index < Math.floor(position)) {
        first = second;
        second = next();
        index++;
      }
      buffer[offset + i] =
          position < -0.5
              ? Double.NaN
              : position < 0
                  ? second
                  : drift.interpolation().between(first, second, position - index);
    }
    return given;
  }

  private double next() {
    if (used == held) {
      held = source.read(block, 0, block.length);
      used = 0;
    }
    return used < held ? block[used++] : Double.NaN;
  }

  @Override
  public boolean nanMeansGap() {
    return true;
  }

  @Override
  public void close() {
    source.close();
  }
}
