package rakeness.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import rakeness.board.link.Baud;
import rakeness.board.link.SerialLine;
import rakeness.board.sim.SimulatedBoard;
import rakeness.board.sim.SimulatedMcu;
import rakeness.board.sim.Simulation;
import rakeness.chips.Generator;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.device.Codes;
import rakeness.device.ModelDevice;
import rakeness.frontend.WindowCodes;
import rakeness.support.Feedback;

/** A simulated board, reached through jssc and a line on which faults can be made. */
final class Bench implements AutoCloseable {
  private static final class Rtl {
    static final Path SIMULATOR = SimulatedBoard.build(Baud.DEFAULT, null, Feedback.NONE);
  }

  final Simulation simulation;
  final FaultyLine line;
  final List<String> notes = new CopyOnWriteArrayList<>();
  private Board board;

  Bench() {
    this(Rtl.SIMULATOR, 1);
  }

  Bench(Path simulator, int slowdown) {
    this(SimulatedBoard.start(simulator, List.of()), slowdown);
  }

  /** The Nucleo in QEMU, with this design in its flash. */
  static Bench mcu(StoredDesign design) {
    return new Bench(SimulatedMcu.start(Baud.DEFAULT, design, Feedback.NONE), 20);
  }

  Bench(Simulation simulation, int slowdown) {
    this.simulation = simulation;
    line = new FaultyLine(SerialLine.open(simulation.port(), slowdown));
  }

  SimulatedBoard fpga() {
    return (SimulatedBoard) simulation;
  }

  Board board() {
    if (board == null) {
      board = Board.connect(line, Baud.DEFAULT, notes::add);
    }
    return board;
  }

  static RomImage image(Generator generator, int windowLength, int lanes, boolean fresh) {
    return new RomImage(new Modulator(windowLength, lanes, generator, 9, fresh, false), 12, 2);
  }

  /** Streams the windows, and requires the model's answer to every one. */
  List<TimedCodes> stream(RomImage image, List<short[]> windows) {
    return stream(image, windows, reading -> {});
  }

  List<TimedCodes> stream(RomImage image, List<short[]> windows, Consumer<TimedCodes> onEach) {
    List<TimedCodes> readings = new ArrayList<>();
    board().stream(image, windows.iterator(), onEach.andThen(readings::add));
    assertThat(readings).hasSameSizeAs(windows);
    assertLikeModel(readings, image, windows);
    return readings;
  }

  /** Plays the windows into the pins, and requires the model's answer to those that arrive. */
  List<TimedCodes> listen(
      RomImage image, Sampling sampling, List<short[]> windows, Consumer<TimedCodes> onEach) {
    List<short[]> played = sampling.path() == SignalPath.AD1 ? twelveBits(windows) : windows;
    List<TimedCodes> readings = new ArrayList<>();
    long count = fpga().play(image, played.iterator());
    board().listen(image, sampling, count, () -> false, onEach.andThen(readings::add));
    assertLikeModel(readings, image, played);
    return readings;
  }

  private static List<short[]> twelveBits(List<short[]> windows) {
    List<short[]> rounded = windows.stream().map(short[]::clone).toList();
    for (short[] window : rounded) {
      for (int chip = 0; chip < window.length; chip++) {
        window[chip] &= ~0xf;
      }
    }
    return rounded;
  }

  static void assertLikeModel(List<TimedCodes> readings, RomImage image, List<short[]> windows) {
    List<WindowCodes> expected = Codes.of(new ModelDevice(), image, windows);
    long previous = -1;
    for (TimedCodes reading : readings) {
      long window = reading.measurement().window();
      assertThat(window).isGreaterThan(previous);
      Codes.assertSame(reading.measurement(), expected.get((int) window), image);
      previous = window;
    }
  }

  @Override
  public void close() {
    try (simulation) {
      line.close();
    }
  }
}
