package rakeness.workflow.board;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rakeness.board.Board;
import rakeness.board.Identity;
import rakeness.board.SelfTest;
import rakeness.board.link.SerialPorts;
import rakeness.board.sim.SimulatedBoard;
import rakeness.board.sim.SimulatedMcu;
import rakeness.board.sim.Simulation;
import rakeness.support.DeviceException;
import rakeness.support.Feedback;

/**
 * Reaches a board by its port, or starts a simulated one.
 *
 * @param name a serial port, or the name of a simulation
 */
public record BoardAccess(String name, int baud) {
  /** Without a name, this takes the one port that looks like a board's. */
  public static BoardAccess of(@Nullable String name, int baud) {
    return new BoardAccess(name != null ? name : onlyLikelyPort(SerialPorts.list()), baud);
  }

  static String onlyLikelyPort(List<SerialPorts.Port> ports) {
    List<SerialPorts.Port> likely =
        ports.stream().filter(each -> each.likelyBoard() != null).toList();
    if (likely.size() != 1) {
      throw new DeviceException(
          (likely.isEmpty() ? "No port looks" : "Several ports look")
              + " like a board's; name one from 'rakeness board list', or board-sim.");
    }
    return likely.get(0).name();
  }

  public Identity probe(Feedback feedback) {
    return use(Board::identify, feedback);
  }

  public List<SelfTest.Check> selfTest(Feedback feedback) {
    return use(SelfTest::run, feedback);
  }

  private <T> T use(Function<Board, T> job, Feedback feedback) {
    try (Simulation simulation = simulation(feedback);
        Board board =
            simulation == null
                ? Board.open(name, baud, feedback)
                : simulation.connect(baud, feedback)) {
      return job.apply(board);
    }
  }

  private @Nullable Simulation simulation(Feedback feedback) {
    return switch (name) {
      case SimulatedBoard.NAME ->
          SimulatedBoard.start(SimulatedBoard.build(baud, null, feedback), List.of());
      case SimulatedMcu.NAME -> SimulatedMcu.start(baud, null, feedback);
      default -> null;
    };
  }
}
