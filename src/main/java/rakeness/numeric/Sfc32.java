package rakeness.numeric;

/**
 * Chris Doty-Humphrey's Small Fast Counting generator from PractRand, 32-bit variant.
 *
 * <p>It needs only adders and shifts, so the RTL has the same generator. Three key words select a
 * stream, which gives every row, trial or job its own numbers without replaying any other's.
 */
public final class Sfc32 {
  /** Outputs discarded after seeding, so that neighbouring keys give unrelated streams. */
  public static final int DISCARDED = 15;

  private int a;
  private int b;
  private int c;
  private int counter = 1;

  public Sfc32(int first, int second, int third) {
    a = first;
    b = second;
    c = third;
    for (int i = 0; i < DISCARDED; i++) {
      nextInt();
    }
  }

  public int nextInt() {
    int output = a + b + counter;
    counter++;
    a = b ^ (b >>> 9);
    b = c + (c << 3);
    c = Integer.rotateLeft(c, 21) + output;
    return output;
  }

  /** Uniform from 0 to {@code bound - 1}. */
  public int nextInt(int bound) {
    return (int) (nextDouble() * bound);
  }

  /** Uniform in [0, 1). */
  public double nextDouble() {
    long bits = ((long) nextInt() << 32) | Integer.toUnsignedLong(nextInt());
    return (bits >>> 11) * 0x1p-53;
  }

  /** Standard normal, by Box and Muller. StrictMath keeps it the same on every machine. */
  public double nextGaussian() {
    double radius = Math.sqrt(-2 * StrictMath.log(1 - nextDouble()));
    return radius * StrictMath.cos(2 * Math.PI * nextDouble());
  }
}
