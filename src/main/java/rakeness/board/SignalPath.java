package rakeness.board;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where a board's signal comes from, and what integrates it. */
public enum SignalPath {
  /** Samples from the host, into the FPGA's integrators. */
  STREAM(1),
  /** Samples from a Pmod AD1, into the FPGA's integrators. */
  AD1(2),
  /** Switched-capacitor lanes on the FPGA's pins. */
  EXTERNAL(3);

  final int code;

  SignalPath(int code) {
    this.code = code;
  }

  static @Nullable SignalPath ofCode(int code) {
    return Arrays.stream(values()).filter(path -> path.code == code).findFirst().orElse(null);
  }
}
