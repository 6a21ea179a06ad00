package rakeness.board.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds the frames in a stream of bytes, and finds its place again after any damage. */
public final class FrameReader {
  private final byte[] body = new byte[Frame.OVERHEAD_BYTES + Protocol.MAX_PAYLOAD_BYTES];
  private long length;
  private boolean escaped;
  private long damagedFrames;

  /** The frames that these bytes complete. */
  public List<Frame> accept(byte[] bytes) {
    List<Frame> frames = new ArrayList<>();
    for (byte next : bytes) {
      int value = Byte.toUnsignedInt(next);
      if (value == Protocol.SLIP_END) {
        finish().ifPresent(frames::add);
      } else if (escaped) {
        escaped = false;
        append(
            switch (value) {
              case Protocol.SLIP_ESCAPED_END -> Protocol.SLIP_END;
              case Protocol.SLIP_ESCAPED_ESCAPE -> Protocol.SLIP_ESCAPE;
              default -> value;
            });
      } else if (value == Protocol.SLIP_ESCAPE) {
        escaped = true;
      } else {
        append(value);
      }
    }
    return frames;
  }

  long damagedFrames() {
    return damagedFrames;
  }

  private void append(int value) {
    if (length < body.length) {
      body[(int) length] = (byte) value;
    }
    length++;
  }

  private Optional<Frame> finish() {
    Optional<Frame> frame =
        length > body.length ? Optional.empty() : Frame.decode(Arrays.copyOf(body, (int) length));
    damagedFrames += frame.isEmpty() && length > 0 ? 1 : 0;
    length = 0;
    escaped = false;
    return frame;
  }
}
