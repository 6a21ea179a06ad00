package rakeness.workflow.board;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import rakeness.board.StoredDesign;
import rakeness.board.gateware.Nucleo;
import rakeness.board.gateware.Target;
import rakeness.board.sim.SimulatedBoard;
import rakeness.board.sim.SimulatedMcu;
import rakeness.board.sim.Simulation;
import rakeness.design.Design;
import rakeness.design.file.DesignFile;
import rakeness.signal.SampleSource;
import rakeness.signal.Stimulus;
import rakeness.signal.io.ReadOptions;
import rakeness.signal.io.Signals;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Shutdown;

/**
 * Serves a simulated board on a pseudo-terminal until the program is interrupted.
 *
 * @param standalone null unless the design is to be in its flash
 * @param link a symbolic link to make to the port
 * @param design puts a front end for it on the board's pins
 * @param input the signal at the pins, or null for a sine
 */
public record SimulateJob(
    String board,
    int baud,
    @Nullable StandaloneRequest standalone,
    @Nullable Path link,
    @Nullable Path design,
    @Nullable Path input,
    ReadOptions reading) {
  private static final long POLL_NANOS = 100_000_000;

  /** Gives the port on which the board was. */
  public String run(Feedback feedback) {
    if (input != null && design == null) {
      throw new InputException("--input needs a scale; give --design as well.");
    }
    Target target = Target.of(board);
    if (!List.of(Target.DEFAULT, Nucleo.NAME).contains(target.name())) {
      throw new InputException(
          "The " + target.name() + " is not simulated; give --board icebreaker or nucleo-f411re.");
    }
    if (target instanceof Nucleo && input != null) {
      throw new InputException("QEMU's ADC has no input to play a signal into; leave out --input.");
    }
    StoredDesign stored = standalone == null ? null : standalone.resolve(design, target);
    Design onPins = design == null ? null : DesignFile.read(design).design();
    Path simulator = target instanceof Nucleo ? null : SimulatedBoard.build(baud, null, feedback);
    PortLink name = new PortLink(link);
    try (Shutdown.Deferral interruption = new Shutdown.Deferral();
        Simulation bench =
            simulator == null
                ? SimulatedMcu.start(baud, stored, feedback)
                : SimulatedBoard.start(simulator, List.of());
        name) {
      if (bench instanceof SimulatedBoard fpga && onPins != null) {
        play(fpga, onPins, feedback);
        if (stored != null) {
          fpga.programFlash(target.storeAddress().orElseThrow(), stored.encode());
          fpga.pressReset();
        }
      }
      String port = name.pointAt(bench.port());
      feedback.warn("The board is on " + port + " until Ctrl-C.");
      while (!interruption.getAsBoolean()) {
        bench.requireAlive();
        LockSupport.parkNanos(POLL_NANOS);
      }
      return port;
    }
  }

  private void play(SimulatedBoard bench, Design onPins, Feedback feedback) {
    if (input == null) {
      bench.play(onPins.image(), Collections.emptyIterator());
      return;
    }
    try (SampleSource source = onPins.conform(Signals.open(input, reading, feedback), feedback)) {
      Stimulus stimulus =
          new Stimulus(source, onPins.windowLength(), onPins.sampleStep(), Long.MAX_VALUE);
      bench.play(onPins.image(), stimulus);
      if (stimulus.clippedSamples() > 0) {
        feedback.warn(stimulus.clippedSamples() + " samples of " + input + " are clipped.");
      }
    }
  }
}
