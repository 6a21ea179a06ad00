package rakeness.board.sim;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import rakeness.board.Board;
import rakeness.board.StoredDesign;
import rakeness.board.gateware.FlashPlan;
import rakeness.board.gateware.Nucleo;
import rakeness.board.link.SerialLine;
import rakeness.support.Feedback;
import rakeness.toolchain.Qemu;

/**
 * The Nucleo's very binary in QEMU. QEMU's ADC has no input: each code is 7 more than the one
 * before, modulo 4096.
 */
public final class SimulatedMcu implements Simulation {
  /** What {@code --device} calls it. */
  public static final String NAME = "mcu-sim";

  /** QEMU takes up to a second to notice that its port has been opened. */
  private static final int SLOWDOWN = 4;

  private final Qemu qemu;

  /** With this file in its flash. */
  public SimulatedMcu(Path flash) {
    qemu = Qemu.start(flash);
  }

  public static SimulatedMcu start(int baud, @Nullable StoredDesign design, Feedback feedback) {
    Nucleo nucleo = new Nucleo();
    return new SimulatedMcu(
        FlashPlan.of(nucleo, nucleo.build(baud, feedback).file(), design).pieces().get(0).file());
  }

  @Override
  public String port() {
    return qemu.port();
  }

  @Override
  public Board connect(int baud, Feedback feedback) {
    return Board.connect(SerialLine.open(port(), SLOWDOWN), baud, feedback);
  }

  @Override
  public void pressReset() {
    qemu.reset();
  }

  @Override
  public void requireAlive() {
    qemu.requireAlive();
  }

  @Override
  public void close() {
    qemu.close();
  }
}
