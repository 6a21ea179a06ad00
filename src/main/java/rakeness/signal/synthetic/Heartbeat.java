package rakeness.signal.synthetic;

import rakeness.numeric.Sfc32;

/**
 * One draw of Table I, driving the third line of equation (19). The first two lines only turn a
 * phase at a constant rate once they are on their limit cycle, so the phase stands in for them.
 */
final class Heartbeat {
  private static final double[][] ANGLES_DEGREES = {
    {-75, -65}, {-20, -5}, {-5, 5}, {10, 20}, {95, 105}
  };
  private static final double[][] HEIGHTS = {
    {1, 1.4}, {-5.2, -4.8}, {27, 33}, {-7.7, -7.3}, {0.5, 1}
  };
  private static final double[][] WIDTHS = {
    {0.05, 0.45}, {-0.1, 0.3}, {-0.1, 0.3}, {-0.1, 0.3}, {0.2, 0.6}
  };
  private static final double[] BEATS_PER_MINUTE = {50, 100};

  /** Table I lets widths reach zero, where a wave would vanish. */
  private static final double MIN_WIDTH = 0.05;

  private static final double PEAK_TO_PEAK_MILLIVOLTS = 1.6;
  private static final double MAX_STEP_SECONDS = 1.0 / 256;
  private static final double NEGLIGIBLE_WIDTHS = 7;

  private final double[] angles = new double[ANGLES_DEGREES.length];
  private final double[] heights = new double[angles.length];
  private final double[] widths = new double[angles.length];
  private final double periodSeconds;
  private final double gain;
  private final double steadyStart;

  Heartbeat(Sfc32 random) {
    for (int wave = 0; wave < angles.length; wave++) {
      angles[wave] = Math.toRadians(uniform(random, ANGLES_DEGREES[wave]));
      heights[wave] = uniform(random, HEIGHTS[wave]);
      widths[wave] = Math.max(Math.abs(uniform(random, WIDTHS[wave])), MIN_WIDTH);
    }
    periodSeconds = 60 / uniform(random, BEATS_PER_MINUTE);

    // The equation is linear, so one beat from rest gives the level at which beats repeat.
    int steps = (int) Math.ceil(periodSeconds / MAX_STEP_SECONDS);
    double step = periodSeconds / steps;
    double[] fromRest = new double[steps + 1];
    for (int i = 0; i < steps; i++) {
      fromRest[i + 1] = integrate(fromRest[i], i * step, step);
    }
    double start = fromRest[steps] / (1 - StrictMath.exp(-periodSeconds));
    double lowest = start;
    double highest = start;
    for (int i = 0; i < steps; i++) {
      double level = fromRest[i] + start * StrictMath.exp(-i * step);
      lowest = Math.min(lowest, level);
      highest = Math.max(highest, level);
    }
    gain = PEAK_TO_PEAK_MILLIVOLTS / (highest - lowest);
    steadyStart = gain * start;
  }

  double periodSeconds() {
    return periodSeconds;
  }

  /** Millivolts at time 0, half a turn before the R wave, when this beat repeats for ever. */
  double steadyStart() {
    return steadyStart;
  }

  /** Millivolts at {@code time + duration}, given those at {@code time}; in seconds. */
  double advance(double millivolts, double time, double duration) {
    int steps = (int) Math.ceil(duration / MAX_STEP_SECONDS);
    double level = millivolts / gain;
    for (int i = 0; i < steps; i++) {
      level = integrate(level, time + i * duration / steps, duration / steps);
    }
    return gain * level;
  }

  /** The decay is exact, and Simpson's rule takes the waves. */
  private double integrate(double level, double time, double step) {
    double half = StrictMath.exp(-step / 2);
    double waves = (drive(time) * half + 4 * drive(time + step / 2)) * half + drive(time + step);
    return level * half * half + waves * step / 6;
  }

  private double drive(double time) {
    double phase = 2 * Math.PI * time / periodSeconds - Math.PI;
    double sum = 0;
    for (int wave = 0; wave < angles.length; wave++) {
      double offset = phase - angles[wave];
      offset -= 2 * Math.PI * Math.rint(offset / (2 * Math.PI));
      double distance = offset / widths[wave];
      if (Math.abs(distance) < NEGLIGIBLE_WIDTHS) {
        sum -= heights[wave] * offset * StrictMath.exp(-distance * distance / 2);
      }
    }
    return sum;
  }

  private static double uniform(Sfc32 random, double[] range) {
    return range[0] + (range[1] - range[0]) * random.nextDouble();
  }
}
