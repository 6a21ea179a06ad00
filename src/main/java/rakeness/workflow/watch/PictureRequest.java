package rakeness.workflow.watch;

import org.jspecify.annotations.Nullable;
import rakeness.support.InputException;

/**
 * What a page wants to show.
 *
 * @param span how many samples, or null for a first picture
 * @param end one past the last of them, or null for the newest
 * @param columns the most that the page can draw
 * @param overview whether the whole run is wanted too
 * @param seenRevision the request waits a little for another revision than this
 */
public record PictureRequest(
    @Nullable Long span, @Nullable Long end, int columns, boolean overview, long seenRevision) {
  static final int MIN_SPAN = 8;
  private static final double MAX_SAMPLES = 0x1p48;

  public PictureRequest {
    InputException.requireRange(
        "span", span == null ? MIN_SPAN : span.doubleValue(), MIN_SPAN, MAX_SAMPLES);
    InputException.requireRange("end", end == null ? 0 : end.doubleValue(), 0, MAX_SAMPLES);
    InputException.requireRange("columns", columns, 16, 8192);
  }
}
