package rakeness.device;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import rakeness.board.Sampling;
import rakeness.board.SignalPath;
import rakeness.board.sim.SimulatedBoard;
import rakeness.chips.RomImage;
import rakeness.frontend.Circuit;
import rakeness.frontend.FrontEnd;
import rakeness.frontend.WindowCodes;
import rakeness.support.DeviceException;
import rakeness.support.Feedback;
import rakeness.support.InputException;

/** A simulated board, started for each run and then used as any board on a port is. */
final class BoardSimDevice implements LiveDevice {
  private final DeviceSettings options;
  private final Feedback feedback;
  private final Path simulator;
  private LongSupplier linkFaults = () -> 0;

  BoardSimDevice(DeviceSettings options, Feedback feedback) {
    Sampling sampling = options.board().sampling();
    if (!options.frontEnd().isIdeal()
        && (sampling == null || sampling.path() != SignalPath.EXTERNAL)) {
      throw new InputException(
          "The board's own integrators are digital and ideal; give --path external with --frontend.");
    }
    this.options = options;
    this.feedback = feedback;
    this.simulator = SimulatedBoard.build(options.board().baud(), options.trace(), feedback);
  }

  @Override
  public String name() {
    return SerialDevice.describe(SimulatedBoard.NAME, options.board());
  }

  @Override
  public List<String> frontEnd() {
    return options.frontEnd().provenance();
  }

  /** On a live path, the stimulus is played into the board's pins. */
  @Override
  public void run(RomImage image, Iterator<short[]> stimulus, Consumer<WindowCodes> measurements) {
    onBoard(
        image,
        (bench, board) -> {
          if (options.board().sampling() == null) {
            board.run(image, stimulus, measurements);
          } else {
            board.listen(image, bench.play(image, stimulus), () -> false, measurements);
          }
        });
  }

  @Override
  public void listen(
      RomImage image, long windows, BooleanSupplier stop, Consumer<WindowCodes> measurements) {
    onBoard(
        image,
        (bench, board) -> {
          bench.play(image, Collections.emptyIterator());
          board.listen(image, windows, stop, measurements);
        });
  }

  @Override
  public long linkFaults() {
    return linkFaults.getAsLong();
  }

  private void onBoard(RomImage image, BiConsumer<SimulatedBoard, SerialDevice> run) {
    Path trace = options.trace();
    List<String> arguments = trace == null ? List.of() : List.of(trace.toAbsolutePath().toString());
    Circuit circuit = Circuit.of(options.frontEnd(), image);
    if (!circuit.adc().equals(Circuit.of(FrontEnd.IDEAL, image).adc())) {
      feedback.warn("The simulated board's AD1 is ideal; the front end's adc_ keys do not apply.");
    }
    try (CircuitFile file = new CircuitFile(circuit);
        SimulatedBoard bench = SimulatedBoard.start(simulator, file.after(arguments))) {
      try (SerialDevice board =
          new SerialDevice(
              bench.port(),
              options.board(),
              bench.connect(options.board().baud(), trace != null, feedback))) {
        linkFaults = board::linkFaults;
        run.accept(bench, board);
      } catch (DeviceException e) {
        // If the simulator has stopped, it can say more than its port does.
        bench.requireAlive();
        throw e;
      }
    }
  }
}
