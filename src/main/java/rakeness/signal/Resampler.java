package rakeness.signal;

/**
 * Band-limited interpolation with a Kaiser-windowed sinc, for any ratio of rates. It is flat up to
 * 0.4 of the lower rate and stops everything above 0.5 of it, and it adds no delay.
 *
 * <p>Each stretch between gaps is continued by its own end values, so that a gap keeps its place
 * and length, and nothing leaks across it.
 */
final class Resampler implements SampleSource {
  static final int MAX_RATIO = 1000;

  /** Half the kernel's length, in periods of the lower rate. */
  private static final int HALF_WIDTH = 32;

  private static final double CUTOFF = 0.45;
  private static final double KAISER_BETA = 10;
  private static final int STEPS = 1024;
  private static final double[] KERNEL = kernel();

  private final SampleSource source;
  private final double fromHz;
  private final double toHz;

  /** Periods of the lower rate per input sample. */
  private final double scale;

  private final int reach;
  private final double[] held;
  private long firstHeld;
  private int heldCount;
  private boolean ended;
  private long produced;

  Resampler(SampleSource source, double fromHz, double toHz) {
    this.source = source;
    this.fromHz = fromHz;
    this.toHz = toHz;
    this.scale = Math.min(1, toHz / fromHz);
    this.reach = (int) Math.ceil(HALF_WIDTH / scale) + 1;
    this.held = new double[4 * reach + 8192];
  }

  @Override
  public SignalInfo info() {
    return source.info().withRate(toHz);
  }

  @Override
  public long length() {
    return source.length() < 0 ? -1 : outputLength(source.length());
  }

  @Override
  public boolean nanMeansGap() {
    return source.nanMeansGap();
  }

  @Override
  public int read(double[] buffer, int offset, int count) {
    for (int i = 0; i < count; i++) {
      double position = produced * fromHz / toHz;
      holdAround(Math.round(position));
      if (ended && produced >= outputLength(firstHeld + heldCount)) {
        return i;
      }
      buffer[offset + i] = interpolate(position - firstHeld);
      produced++;
    }
    return count;
  }

  @Override
  public void close() {
    source.close();
  }

  private long outputLength(long inputLength) {
    return (long) Math.ceil(inputLength * toHz / fromHz - 1e-6);
  }

  private void holdAround(long centre) {
    if (ended || centre + reach < firstHeld + heldCount) {
      return;
    }
    int dropped = (int) Math.max(0, centre - reach - firstHeld);
    heldCount -= dropped;
    System.arraycopy(held, dropped, held, 0, heldCount);
    firstHeld += dropped;
    // A source of unknown length may be live, and reading ahead would wait for it.
    int wanted = source.length() < 0 ? (int) (centre + reach + 1 - firstHeld) : held.length;
    heldCount += source.read(held, heldCount, wanted - heldCount);
    ended = heldCount < wanted;
  }

  private double interpolate(double position) {
    int centre = Math.min((int) Math.round(position), heldCount - 1);
    // An output sample stands for all the input nearest to it, so even a short gap survives.
    int cell = (int) (0.5 / scale + 0.5 - 1e-9);
    for (int i = Math.max(0, centre - cell); i <= Math.min(heldCount - 1, centre + cell); i++) {
      if (Double.isNaN(held[i])) {
        return Double.NaN;
      }
    }
    // Summing differences from the centre keeps a constant exactly constant.
    double sum = 0;
    double weights = weight(centre - position);
    for (int direction = -1; direction <= 1; direction += 2) {
      double value = held[centre];
      boolean inside = true;
      for (int step = 1; step <= reach; step++) {
        int i = centre + direction * step;
        inside = inside && i >= 0 && i < heldCount && !Double.isNaN(held[i]);
        value = inside ? held[i] : value;
        double weight = weight(i - position);
        sum += weight * (value - held[centre]);
        weights += weight;
      }
    }
    return held[centre] + sum / weights;
  }

  private double weight(double distance) {
    double place = Math.abs(distance) * scale * STEPS;
    int index = (int) place;
    return index + 1 >= KERNEL.length
        ? 0
        : KERNEL[index] + (place - index) * (KERNEL[index + 1] - KERNEL[index]);
  }

  private static double[] kernel() {
    double[] kernel = new double[HALF_WIDTH * STEPS + 1];
    for (int i = 0; i < kernel.length; i++) {
      double time = (double) i / STEPS;
      double angle = 2 * Math.PI * CUTOFF * time;
      double edge = time / HALF_WIDTH;
      kernel[i] =
          (i == 0 ? 1 : StrictMath.sin(angle) / angle)
              * besselI0(KAISER_BETA * Math.sqrt(1 - edge * edge));
    }
    return kernel;
  }

  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-17 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
