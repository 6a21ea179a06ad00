package rakeness.board.sim;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rakeness.board.Board;
import rakeness.board.gateware.Gateware;
import rakeness.board.gateware.Target;
import rakeness.board.link.Baud;
import rakeness.board.link.Protocol;
import rakeness.board.link.SerialLine;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.toolchain.Sources;
import rakeness.toolchain.Subprocess;
import rakeness.toolchain.Verilator;

/** An iCEBreaker with its firmware, run pin by pin in Verilator behind a pseudo-terminal. */
public final class SimulatedBoard implements Simulation {
  /** What {@code --device} calls it. */
  public static final String NAME = "board-sim";

  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final int TRACE_SLOWDOWN = 30;
  private static final int MAX_SIGNAL_BYTES = 64 << 20;

  private final Subprocess child;
  private final String port;

  private SimulatedBoard(Subprocess child, String port) {
    this.child = child;
    this.port = port;
  }

  /** The simulator, which is built unless the cache has it. */
  public static Path build(int baud, @Nullable Path trace, Feedback feedback) {
    List<String> flags = new ArrayList<>(Verilator.traceFlags(trace));
    flags.add("-GCyclesPerBit=" + Baud.cyclesPerBit(baud));
    return build(Gateware.of(Target.DEFAULT).sources(), flags, feedback);
  }

  /** With any sources for a top that hdl/sim/board_bench.sv knows. */
  public static Path build(Sources fpga, List<String> flags, Feedback feedback) {
    Sources sources =
        fpga.withList("hdl/sim/board.f")
            .with("hdl/sim/clocked.h")
            .with("hdl/sim/ad1_model.h")
            .with("hdl/sim/flash_model.h")
            .with("hdl/sim/serial_bridge.h");
    return new Verilator(feedback).build("board_bench", sources, flags);
  }

  /** The arguments are the waveform file's absolute path, if it was built for one, and plusargs. */
  public static SimulatedBoard start(Path simulator, List<String> arguments) {
    // It reads the firmware from the folder that it runs in.
    Subprocess child =
        Subprocess.start("The simulated board", simulator, arguments, simulator.resolveSibling(""));
    try {
      return new SimulatedBoard(child, child.exchange(PATIENCE, (from, to) -> readLine(from)));
    } catch (RuntimeException e) {
      child.close();
      throw e;
    }
  }

  private static String readLine(InputStream from) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = from.read(); next != '\n'; next = from.read()) {
      if (next < 0) {
        throw new EOFException();
      }
      line.write(next);
    }
    return line.toString(StandardCharsets.UTF_8);
  }

  @Override
  public String port() {
    return port;
  }

  @Override
  public Board connect(int baud, Feedback feedback) {
    return connect(baud, false, feedback);
  }

  /** Writing waveforms makes it many times slower. */
  public Board connect(int baud, boolean traced, Feedback feedback) {
    return Board.connect(SerialLine.open(port, traced ? TRACE_SLOWDOWN : 1), baud, feedback);
  }

  /**
   * Wires up a front end that is built for the image, and plays a signal into it and into the AD1,
   * over and over. The signal moves on by one sample whenever it is sampled. Without any windows,
   * the signal stays what it was, at first a sine.
   *
   * @return the number of windows in the signal
   */
  @CanIgnoreReturnValue
  public long play(RomImage image, Iterator<short[]> signal) {
    ByteArrayOutputStream samples = new ByteArrayOutputStream();
    Modulator modulator = image.modulator();
    while (signal.hasNext()) {
      byte[] window = new byte[Short.BYTES * modulator.windowLength()];
      Protocol.fields(window).asShortBuffer().put(image.requireWindow(signal.next()));
      samples.writeBytes(window);
      if (samples.size() > MAX_SIGNAL_BYTES) {
        throw new InputException(
            "The simulated board holds 32 million samples at its pins; give a shorter signal.");
      }
    }
    int count = samples.size() / Short.BYTES;
    int binary = modulator.binary() ? 1 : 0;
    byte[] header = Protocol.payload(0, modulator.lanes(), image.gainShift(), binary, count);
    order('S', header, samples.toByteArray());
    return count / modulator.windowLength();
  }

  /** Leaves nothing in the flash but these bytes. The firmware reads it after a reset. */
  public void programFlash(int address, byte[] bytes) {
    order('F', Protocol.payload(0, address, bytes.length), bytes);
  }

  @Override
  public void pressReset() {
    order('R');
  }

  private void order(char order, byte[]... parts) {
    child.exchange(
        PATIENCE,
        (from, to) -> {
          to.write(order);
          for (byte[] part : parts) {
            to.write(part);
          }
          to.flush();
          if (from.read() != order) {
            throw new EOFException();
          }
          return order;
        });
  }

  @Override
  public void requireAlive() {
    child.requireAlive();
  }

  public long pid() {
    return child.pid();
  }

  /** Ends it in good order, which completes any waveform file. */
  @Override
  public void close() {
    try (child) {
      if (child.isAlive()) {
        child.finish(PATIENCE);
      }
    }
  }
}
