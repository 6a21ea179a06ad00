package rakeness.device;

import org.jspecify.annotations.Nullable;
import rakeness.board.Sampling;
import rakeness.board.link.Baud;

/**
 * The settings that only boards have.
 *
 * @param sampling null when the samples are streamed from the host
 */
public record BoardSettings(int baud, @Nullable Sampling sampling) {
  public static final BoardSettings DEFAULT = new BoardSettings(Baud.DEFAULT, null);
}
