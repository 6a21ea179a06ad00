package rakeness.design.training;

import org.jspecify.annotations.Nullable;
import rakeness.chips.Modulator;
import rakeness.signal.SignalInfo;
import rakeness.signal.TrainingSet;
import rakeness.support.InputException;
import rakeness.support.Text;

/** How many samples a design's prior covers. */
public final class SpanChoice {
  /** Longer than a heartbeat at the usual rates, and still quick to train and decode. */
  private static final int USUAL = 256;

  /** A span is shortened, unless it was asked for, until the signals hold this many. */
  private static final int ENOUGH_SPANS = 16;

  private SpanChoice() {}

  /** The fewest whole windows that reach 256 samples in a stream, and one window otherwise. */
  public static int usual(SignalInfo info, int windowLength) {
    return info.isStream()
        ? (USUAL + windowLength - 1) / windowLength * windowLength
        : windowLength;
  }

  /** Refuses a span that no signals of this kind could have. It is quick. */
  public static void check(@Nullable Integer asked, SignalInfo info, int windowLength) {
    if (asked == null || asked == windowLength) {
      return;
    }
    if (!info.isStream()) {
      throw new InputException(
          "--span joins neighbouring windows, but the rows or images in "
              + info.source()
              + " are separate signals; leave it out.");
    }
    if (asked < windowLength || asked % windowLength != 0 || asked > Modulator.MAX_WINDOW_LENGTH) {
      throw new InputException(
          Text.format(
              "--span is %d; give a multiple of N = %d, up to %d.",
              asked, windowLength, Modulator.MAX_WINDOW_LENGTH));
    }
  }

  /** The span that was asked for, or else the usual one as far as the signals allow. */
  public static int of(@Nullable Integer asked, TrainingSet set) {
    int length = set.windowLength();
    check(asked, set.info(), length);
    if (asked == null) {
      int span = usual(set.info(), length);
      while (span > length && !holds(set, span, ENOUGH_SPANS)) {
        span -= length;
      }
      return span;
    }
    if (asked > length && !holds(set, asked, TrainingSet.MIN_WINDOWS)) {
      throw new InputException(
          Text.format(
              "Too little training data in %s for --span %d: at least %d such stretches without a gap are needed; give more data or a shorter span.",
              set.info().source(), asked, TrainingSet.MIN_WINDOWS));
    }
    return asked;
  }

  private static boolean holds(TrainingSet set, int span, int count) {
    TrainingSet spans = cut(set, span);
    return spans.separateWindows() >= count && spans.varies();
  }

  /** The same signals in windows of another length, without the stretches that are too short. */
  public static TrainingSet cut(TrainingSet set, int length) {
    return new TrainingSet(
        set.info(),
        length,
        set.stretches().stream().filter(one -> one.samples().length >= length).toList());
  }
}
