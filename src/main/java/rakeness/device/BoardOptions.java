package rakeness.device;

import org.jspecify.annotations.Nullable;
import rakeness.board.Baud;
import rakeness.board.Sampling;

/**
 * The settings that only boards have.
 *
 * @param sampling null when the samples are streamed from the host
 */
public record BoardOptions(int baud, @Nullable Sampling sampling) {
  public static final BoardOptions DEFAULT = new BoardOptions(Baud.DEFAULT, null);
}
