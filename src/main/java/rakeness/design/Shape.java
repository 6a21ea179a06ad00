package rakeness.design;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rakeness.chips.Modulator;
import rakeness.support.InputException;
import rakeness.support.Text;

/** The size of an image or of a tile. A stretch of a signal in time is one line high. */
public record Shape(int height, int width) {
  private static final Pattern SPELLING = Pattern.compile("(?:(\\d{1,4})[xX×])?(\\d{1,4})");

  /** Reads "HxW", or "W" for one line. */
  public static Shape parse(String flag, String text) {
    Matcher match = SPELLING.matcher(text);
    if (match.matches()) {
      int height = match.group(1) == null ? 1 : Integer.parseInt(match.group(1));
      Shape shape = new Shape(height, Integer.parseInt(match.group(2)));
      if (shape.size() > 0 && shape.size() <= Modulator.MAX_WINDOW_LENGTH) {
        return shape;
      }
    }
    throw new InputException(
        Text.format(
            "%s is '%s'; give height x width, as in 6x6, or a length, with 1 to %d samples in all.",
            flag, text, Modulator.MAX_WINDOW_LENGTH));
  }

  /** The shape of a window of signals with this frame shape. */
  public static Shape of(List<Integer> frameShape, int windowLength) {
    return frameShape.size() == 2
        ? new Shape(frameShape.get(0), frameShape.get(1))
        : new Shape(1, windowLength);
  }

  public int size() {
    return height * width;
  }

  public List<Integer> axes() {
    return height == 1 ? List.of(width) : List.of(height, width);
  }

  @Override
  public String toString() {
    return height == 1 ? Integer.toString(width) : height + "x" + width;
  }
}
