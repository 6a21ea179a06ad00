package rakeness.board.link;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import rakeness.support.DeviceException;
import rakeness.support.Text;

/** Tells the replies that were hoped for from the rest. */
public final class Replies {
  /** How often in a row a board may lose its image before we give up. */
  public static final int MAX_RESETS = 5;

  private Replies() {}

  public static boolean isRefusal(Frame reply, int reason) {
    return reply.type() == Protocol.REPLY_REFUSED
        && reply.payload().length >= Integer.BYTES
        && reply.fields().getInt() == reason;
  }

  public static DeviceException keepsResetting() {
    return new DeviceException("The board keeps resetting; check its power supply and cable.");
  }

  @CanIgnoreReturnValue
  public static Frame require(Frame reply, int type) {
    if (reply.type() == type) {
      return reply;
    }
    if (isRefusal(reply, Protocol.REFUSED_OTHER_IMAGE)) {
      throw keepsResetting();
    }
    String what =
        isRefusal(reply, Protocol.REFUSED_STUCK)
            ? "The board's converter never finished a window"
            : Text.format(
                "The board answered with frame type 0x%02x, not 0x%02x", reply.type(), type);
    throw new DeviceException(what + "; run 'rakeness board flash' and then 'board selftest'.");
  }
}
