package rakeness.signal.io.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Judges whether a column of times is evenly spaced, in one pass and in fixed memory. */
public final class Steps {
  private static final int MOST_KEPT = 4096;

  /** Every {@code stride}-th time, counted from the first. */
  private double[] kept = new double[16];

  private int keptCount;
  private long stride = 1;
  private long count;
  private double first;
  private double last;
  private double shortest = Double.POSITIVE_INFINITY;
  private double longest = Double.NEGATIVE_INFINITY;
  private long longSteps;
  private long shortestLine;
  private long longestLine;

  /** The straight line through the times: its slope, and their greatest distance from it. */
  private record Fit(double step, double deviation) {}

  /** The number with the fewest digits, itself or as its inverse, within a relative tolerance. */
  public static double roundest(double value, double tolerance) {
    for (int digits = 1;
        digits < 16 && Double.isFinite(value) && Double.isFinite(1 / value);
        digits++) {
      MathContext context = new MathContext(digits);
      double direct = new BigDecimal(value).round(context).doubleValue();
      double inverse =
          BigDecimal.ONE
              .divide(new BigDecimal(1 / value).round(context), MathContext.DECIMAL128)
              .doubleValue();
      double nearer = Math.abs(direct - value) <= Math.abs(inverse - value) ? direct : inverse;
      if (Math.abs(nearer / value - 1) <= tolerance) {
        return nearer;
      }
    }
    return value;
  }

  public void add(double time, long line) {
    if (count == 0) {
      first = time;
    } else {
      double step = time - last;
      if (step < shortest) {
        shortest = step;
        shortestLine = line;
      }
      if (step > 1.01 * longest) {
        longSteps = 0;
        longestLine = line;
      }
      longest = Math.max(longest, step);
      longSteps += step > 0.99 * longest ? 1 : 0;
    }
    if ((count & (stride - 1)) == 0) {
      keep(time - first);
    }
    last = time;
    count++;
  }

  public double first() {
    return first;
  }

  public boolean rises() {
    return count > 1 && shortest >= 0 && last > first && Double.isFinite(last - first);
  }

  /** Whether the times are those of a steady clock, but for slight jitter or for rounding. */
  public boolean isEven() {
    if (!rises()) {
      return false;
    }
    Fit fit = fit();
    double spread = longest - shortest;
    if (spread <= 0.5 * fit.step) {
      return fit.deviation <= fit.step;
    }
    // Rounding makes steps of whole quanta, and often. A missing row or a pause is rare.
    boolean quantum = isPowerOf(10, spread) || isPowerOf(2, spread);
    boolean whole = Math.abs(shortest / spread - Math.rint(shortest / spread)) < 0.02;
    boolean often = longSteps >= 3 && (shortest == 0 || longSteps > 0.05 * count);
    return quantum && whole && often && fit.deviation <= 0.8 * spread;
  }

  /** The rate of times in seconds that a simulator spaced exactly evenly, and else null. */
  public @Nullable Double exactRateHz() {
    boolean exact = rises() && longest - shortest <= 1e-6 * longest;
    return exact ? roundest(1 / step(), uncertainty()) : null;
  }

  public double last() {
    return last;
  }

  public long count() {
    return count;
  }

  /** The typical step. */
  public double step() {
    return fit().step;
  }

  /** The relative uncertainty of the step, which rounding and jitter leave. */
  public double uncertainty() {
    double precision = 4 * Math.ulp(Math.max(Math.abs(first), Math.abs(last)));
    return 1e-12 + (fit().deviation + precision) / (last - first);
  }

  /** The step that is least like the others. */
  public double worstStep() {
    return isWorstLong() ? longest : shortest;
  }

  public long worstLine() {
    return isWorstLong() ? longestLine : shortestLine;
  }

  private boolean isWorstLong() {
    return shortest >= 0 && longest - step() >= step() - shortest;
  }

  private void keep(double time) {
    if (keptCount == MOST_KEPT) {
      keptCount /= 2;
      stride *= 2;
      for (int i = 0; i < keptCount; i++) {
        kept[i] = kept[2 * i];
      }
    }
    if (keptCount == kept.length) {
      kept = Arrays.copyOf(kept, 2 * keptCount);
    }
    kept[keptCount++] = time;
  }

  private Fit fit() {
    double middle = (keptCount - 1) / 2.0;
    double mean = 0;
    double moment = 0;
    double squares = 0;
    for (int i = 0; i < keptCount; i++) {
      mean += kept[i] / keptCount;
      moment += (i - middle) * kept[i];
      squares += (i - middle) * (i - middle);
    }
    double slope = moment / squares;
    double deviation = 0;
    for (int i = 0; i < keptCount; i++) {
      deviation = Math.max(deviation, Math.abs(kept[i] - mean - slope * (i - middle)));
    }
    return new Fit(slope / stride, deviation);
  }

  private static boolean isPowerOf(int base, double value) {
    double exponent = Math.log(value) / Math.log(base);
    return Math.abs(exponent - Math.rint(exponent)) * Math.log(base) < 0.005;
  }
}
