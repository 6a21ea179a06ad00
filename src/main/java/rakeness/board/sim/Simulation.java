package rakeness.board.sim;

import rakeness.board.Board;
import rakeness.support.Feedback;

/** A board that is simulated behind a pseudo-terminal. */
public interface Simulation extends AutoCloseable {
  /** The pseudo-terminal. */
  String port();

  /** Opens its port as any board's is opened. */
  Board connect(int baud, Feedback feedback);

  void pressReset();

  /** Throws the simulator's own error, if it has stopped. */
  void requireAlive();

  @Override
  void close();
}
