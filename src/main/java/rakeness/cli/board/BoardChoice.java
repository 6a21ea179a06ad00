package rakeness.cli.board;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.board.Board;
import rakeness.board.link.SerialPorts;
import rakeness.board.sim.SimulatedBoard;
import rakeness.cli.console.Result;
import rakeness.cli.options.BaudOption;
import rakeness.support.DeviceException;
import rakeness.support.Feedback;
import rakeness.support.InputException;

/** Which board {@code probe} and {@code selftest} talk to. */
final class BoardChoice {
  @Parameters(
      arity = "0..1",
      paramLabel = "PORT",
      description = "A serial port or board-sim (default: the one that looks like a board's).")
  @Nullable String port;

  @Option(names = "--device", paramLabel = "PORT", description = "The same, as in 'capture'.")
  @Nullable String device;

  @Mixin BaudOption baud;

  /** Gives the job the board and its name. */
  Result use(Feedback feedback, BiFunction<Board, String, Result> job) {
    String name = name();
    if (!name.equals(SimulatedBoard.NAME)) {
      try (Board board = Board.open(name, baud.rate(), feedback)) {
        return job.apply(board, name);
      }
    }
    try (SimulatedBoard bench =
            SimulatedBoard.start(SimulatedBoard.build(baud.rate(), null, feedback), List.of());
        Board board = bench.connect(baud.rate(), false, feedback)) {
      return job.apply(board, name);
    }
  }

  private String name() {
    if (port != null && device != null) {
      throw new InputException("The port is named twice; give it or --device, not both.");
    }
    String given = port != null ? port : device;
    if (given != null) {
      return given;
    }
    List<SerialPorts.Port> likely =
        SerialPorts.list().stream().filter(each -> each.likelyBoard() != null).toList();
    if (likely.size() != 1) {
      throw new DeviceException(
          (likely.isEmpty() ? "No port looks" : "Several ports look")
              + " like a board's; name one from 'rakeness board list', or board-sim.");
    }
    return likely.get(0).name();
  }
}
