package rakeness.signal;

import java.util.List;

/**
 * A stimulus in memory, and where a converter's windows lie in it.
 *
 * @param codes its 16-bit sample codes
 * @param delaySamples window w starts at sample wN plus this, but for the drift
 */
public record PlayedSignal(short[] codes, int windowLength, int delaySamples, Drift drift) {
  public static PlayedSignal of(List<short[]> windows) {
    int length = windows.get(0).length;
    short[] codes = new short[windows.size() * length];
    for (int window = 0; window < windows.size(); window++) {
      System.arraycopy(windows.get(window), 0, codes, window * length, length);
    }
    return new PlayedSignal(codes, length, 0, Drift.NONE);
  }

  public PlayedSignal placed(int delay, Drift other) {
    return new PlayedSignal(codes, windowLength, delay, other);
  }

  public PlayedSignal later(int samples) {
    return placed(delaySamples + samples, drift);
  }

  /** Whether this window lies within the stimulus, and is known to the sample. */
  public boolean knows(long window) {
    long first = window * windowLength;
    return position(first) >= 0
        && position(first + windowLength - 1) <= codes.length - 1
        && drift.isSettled(first, windowLength);
  }

  /** What the converter was given. Beyond the stimulus's ends, those are held. */
  public double[] window(long window) {
    double[] samples = new double[windowLength];
    for (int chip = 0; chip < windowLength; chip++) {
      double position =
          Math.max(0, Math.min(codes.length - 1, position(window * windowLength + chip)));
      int below = (int) position;
      samples[chip] =
          drift
              .interpolation()
              .between(
                  codes[below], codes[Math.min(below + 1, codes.length - 1)], position - below);
    }
    return samples;
  }

  private double position(long sample) {
    return drift.position((double) sample) + delaySamples;
  }
}
