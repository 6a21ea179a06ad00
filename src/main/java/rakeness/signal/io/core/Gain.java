package rakeness.signal.io.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** Finds the gain of the converter that samples came from, so that they can be stored exactly. */
public final class Gain {
  private static final double TOLERANCE = 1e-6;
  private static final int MOST_CODES_IN_LEAST_STEP = 16;

  private Gain() {}

  /** A factor that makes every sample a whole number, if their least step reveals one. */
  public static OptionalDouble exact(Supplier<Values> samples) {
    double step = Double.POSITIVE_INFINITY;
    double previous = 0;
    try (Values values = samples.get()) {
      while (values.hasNext()) {
        double sample = values.next();
        if (sample != previous && !Double.isNaN(sample)) {
          step = Math.min(step, Math.abs(sample - previous));
          previous = sample;
        }
      }
    }
    if (!Double.isFinite(MOST_CODES_IN_LEAST_STEP / step) || step == Double.POSITIVE_INFINITY) {
      return step > 1 ? OptionalDouble.of(1) : OptionalDouble.empty();
    }
    // A short or lively signal may never move by a single code.
    for (int codes = 1; codes <= MOST_CODES_IN_LEAST_STEP; codes++) {
      double gain = new BigDecimal(codes / step).round(new MathContext(11)).doubleValue();
      if (makesWhole(samples, gain)) {
        return OptionalDouble.of(gain);
      }
    }
    return OptionalDouble.empty();
  }

  private static boolean makesWhole(Supplier<Values> samples, double gain) {
    try (Values values = samples.get()) {
      while (values.hasNext()) {
        double code = values.next() * gain;
        if (Math.abs(code - Math.rint(code)) > TOLERANCE || Math.abs(code) > 1 << 30) {
          return false;
        }
      }
    }
    return true;
  }
}
