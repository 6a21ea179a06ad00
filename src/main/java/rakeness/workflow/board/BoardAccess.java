package rakeness.workflow.board;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rakeness.board.Board;
import rakeness.board.Identity;
import rakeness.board.SelfTest;
import rakeness.board.link.SerialPorts;
import rakeness.board.sim.SimulatedBoard;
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
    if (!name.equals(SimulatedBoard.NAME)) {
      try (Board board = Board.open(name, baud, feedback)) {
        return job.apply(board);
      }
    }
    try (SimulatedBoard bench =
            SimulatedBoard.start(SimulatedBoard.build(baud, null, feedback), List.of());
        Board board = bench.connect(baud, false, feedback)) {
      return job.apply(board);
    }
  }
}
