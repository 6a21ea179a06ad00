package rakeness.board;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import rakeness.board.link.Protocol;

/** Where a board's signal comes from, and what integrates it. */
public enum SignalPath {
  /** Samples from the host, into the board's integrators. */
  STREAM(Protocol.PATH_STREAM),
  /** Samples from a Pmod AD1 or a microcontroller's own ADC, into the board's integrators. */
  AD1(Protocol.PATH_AD1),
  /** Switched-capacitor lanes on the FPGA's pins. */
  EXTERNAL(Protocol.PATH_EXTERNAL);

  final int code;

  SignalPath(int code) {
    this.code = code;
  }

  static @Nullable SignalPath ofCode(int code) {
    return Arrays.stream(values()).filter(path -> path.code == code).findFirst().orElse(null);
  }
}
