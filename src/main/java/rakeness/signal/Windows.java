package rakeness.signal;

import rakeness.support.InputException;
import rakeness.support.Text;

/** The checks that a signal passes as it is cut into windows. */
public final class Windows {
  private Windows() {}

  /** Refuses rows or images that are not one window each. */
  public static void requireLength(SignalInfo info, int windowLength) {
    if (!info.isStream() && info.frameLength() != windowLength) {
      throw new InputException(
          Text.format(
              "%s has rows or images of %d samples, but the window length is %d; use a design with"
                  + " -n %d.",
              info.source(), info.frameLength(), windowLength, info.frameLength()));
    }
  }

  /** Refuses a sample that is not finite, unless the file's format declares it to be a gap. */
  public static void requireGap(SampleSource source, double sample, long position) {
    if (!Double.isNaN(sample) || !source.nanMeansGap()) {
      throw new InputException(
          Text.format(
              "%s holds %s at sample %d (from 0); remove or replace the values that are not finite.",
              source.info().source(), sample, position));
    }
  }
}
