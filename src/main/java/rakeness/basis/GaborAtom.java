package rakeness.basis;

import java.util.ArrayList;
import java.util.List;
import rakeness.numeric.Vectors;

/**
 * The paper's exp(−π((t − u)/s)²) cos(vt + w), cut to the window and to where it is not negligible,
 * with unit norm.
 *
 * @param start the sample at which {@code values} begins
 */
record GaborAtom(int start, double[] values) {
  /** Beyond this many scales from its centre, the envelope is under 0.1% of its peak. */
  private static final double REACH = 1.5;

  private static final int MAX_HALF_CYCLES = 3;

  /**
   * Atoms at scales half an octave apart, centred every quarter of a scale, with up to three half
   * cycles to a scale, even and odd.
   */
  static List<GaborAtom> pool(int windowLength) {
    List<GaborAtom> pool = new ArrayList<>();
    for (double scale = 2; scale < 1.1 * windowLength; scale *= Math.sqrt(2)) {
      int step = Math.max(1, (int) Math.round(scale / 4));
      for (int centre = (windowLength - 1) % step / 2; centre < windowLength; centre += step) {
        for (int halfCycles = 0; halfCycles <= MAX_HALF_CYCLES; halfCycles++) {
          double frequency = Math.PI * halfCycles / scale;
          if (frequency < Math.PI) {
            pool.add(of(scale, centre, frequency, 0, windowLength));
            if (halfCycles > 0) {
              pool.add(of(scale, centre, frequency, Math.PI / 2, windowLength));
            }
          }
        }
      }
    }
    return pool;
  }

  private static GaborAtom of(
      double scale, int centre, double frequency, double phase, int windowLength) {
    int reach = (int) Math.ceil(REACH * scale);
    int start = Math.max(0, centre - reach);
    double[] values = new double[Math.min(windowLength, centre + reach + 1) - start];
    for (int i = 0; i < values.length; i++) {
      double t = start + i - centre;
      values[i] =
          StrictMath.exp(-Math.PI * t * t / (scale * scale))
              * StrictMath.cos(frequency * t + phase);
    }
    Vectors.scale(values, 1 / Math.sqrt(Vectors.dot(values, values)));
    return new GaborAtom(start, values);
  }

  double dot(double[] window) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i] * window[start + i];
    }
    return sum;
  }

  double[] samples(int windowLength) {
    double[] samples = new double[windowLength];
    System.arraycopy(values, 0, samples, start, values.length);
    return samples;
  }
}
