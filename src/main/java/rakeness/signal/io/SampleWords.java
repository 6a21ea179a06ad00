package rakeness.signal.io;

import org.jspecify.annotations.Nullable;
import rakeness.signal.io.core.Values;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * Undoes what instruments do to single values: marks for overload, and two's complement read as
 * unsigned.
 */
final class SampleWords implements Values.Edit {
  private final Object file;
  private final boolean recorded;
  private final @Nullable Integer signedBits;
  private final Feedback feedback;
  private boolean overloaded;

  /** Takes whether the format is a recorder's, whose converter cannot give such a mark. */
  SampleWords(Object file, boolean recorded, @Nullable Integer signedBits, Feedback feedback) {
    this.file = file;
    this.recorded = recorded;
    this.signedBits = signedBits;
    this.feedback = feedback;
  }

  Values of(Values stored) {
    return recorded && signedBits == null ? stored : stored.edited(this);
  }

  /** Whether a mark has become a gap so far. */
  boolean hasGaps() {
    return overloaded;
  }

  @Override
  public void apply(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      // SCPI has 9.9e37 for overload and 9.91e37 for no reading, and they may have passed through a
      // float.
      if (Math.abs(values[i]) > 9.89999e37 && Math.abs(values[i]) < 9.91001e37) {
        values[i] = Double.NaN;
        if (!overloaded) {
          feedback.warn(
              file
                  + " has an instrument's marks for overload (9.9e37 or ∞), so those samples are gaps.");
        }
        overloaded = true;
      }
    }
    for (int i = from; signedBits != null && i < to; i++) {
      values[i] = signed(values[i], signedBits);
    }
  }

  private double signed(double word, int bits) {
    double half = Math.scalb(0.5, bits);
    if (Double.isNaN(word)) {
      return word;
    }
    if (word == Math.rint(word) && word >= -half) {
      if (word < 2 * half) {
        return word < half ? word : word - 2 * half;
      }
      // printf and a wider register repeat the sign in the bits above.
      for (int width = 16; width <= 32; width += 8) {
        double negative = word - Math.scalb(1.0, width);
        if (negative < 0 && negative >= -half) {
          return negative;
        }
      }
    }
    throw new InputException(
        Text.format(
            "%s holds %s, which is no word of %d bits; check --signed-bits, --radix and the channel.",
            file, Text.number(word), bits));
  }
}
