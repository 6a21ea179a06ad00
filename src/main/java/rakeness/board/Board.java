package rakeness.board;

import java.time.Duration;
import java.util.Iterator;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import rakeness.board.link.Baud;
import rakeness.board.link.Frame;
import rakeness.board.link.Line;
import rakeness.board.link.Link;
import rakeness.board.link.Protocol;
import rakeness.board.link.SerialLine;
import rakeness.chips.RomImage;
import rakeness.support.DeviceException;
import rakeness.support.Feedback;
import rakeness.support.Text;

/** A board on a serial port, real or simulated. */
public final class Board implements AutoCloseable {
  private static final Duration GREETING = Duration.ofMillis(1200);
  private static final Duration GREETING_AT_OTHER_RATES = Duration.ofMillis(200);
  private static final Duration LAST_GREETING = Duration.ofMillis(700);

  private final Line line;
  private final Link link;
  private final Feedback feedback;
  private final ImageMemory memory;

  private Board(Line line, Feedback feedback) {
    this.line = line;
    this.link = new Link(line);
    this.feedback = feedback;
    this.memory = new ImageMemory(link);
  }

  /** Opens the port, and makes sure that firmware of this protocol answers on it. */
  public static Board open(String port, int baud, Feedback feedback) {
    Baud.require(baud);
    return connect(SerialLine.open(port, 1), baud, feedback);
  }

  public static Board connect(Line line, int baud, Feedback feedback) {
    try {
      Board board = new Board(line, feedback);
      board.link.setFifoBytes(
          Identity.parse(board.greet(baud), line.name()).capacity().fifoBytes());
      return board;
    } catch (RuntimeException e) {
      line.close();
      throw e;
    }
  }

  private Frame greet(int baud) {
    if (!line.setBaud(baud)) {
      throw new DeviceException(
          Text.format(
              "%s cannot run at %d baud; give a lower --baud, to 'board flash' as well.",
              line.name(), baud));
    }
    Frame reply = link.greet(GREETING);
    if (reply != null) {
      return reply;
    }
    boolean silent = link.receivedBytes() == 0;
    OptionalInt answered =
        Baud.RATES.stream()
            .mapToInt(Integer::intValue)
            .filter(other -> other != baud && line.setBaud(other))
            .filter(other -> link.greet(GREETING_AT_OTHER_RATES) != null)
            .findFirst();
    // A board that was merely slow to wake answers now.
    reply = line.setBaud(baud) ? link.greet(LAST_GREETING) : null;
    if (reply != null) {
      return reply;
    }
    if (answered.isPresent()) {
      throw new DeviceException(
          Text.format(
              "The board on %s runs at %d baud, not %d; give --baud %d.",
              line.name(), answered.getAsInt(), baud, answered.getAsInt()));
    }
    throw new DeviceException(
        silent
            ? "Nothing answers on "
                + line.name()
                + " at any baud rate; run 'rakeness board flash', and if the board has two ports"
                + " try the other."
            : line.name()
                + " sends bytes but no valid frame at any baud rate; check that it is the board's"
                + " port, and run 'rakeness board flash'.");
  }

  public Identity identify() {
    return Identity.parse(link.await(link.submit(Protocol.REQUEST_IDENTIFY, new byte[0])), port());
  }

  /** Has the board convert windows from the host. None is ever lost. */
  public void stream(RomImage image, Iterator<short[]> stimulus, Consumer<TimedCodes> readings) {
    new StreamedRun(this, image).run(stimulus, readings);
    noteRepeats();
  }

  /**
   * Has the board sample its own input. Windows that are lost show as jumps in the index.
   *
   * @param windows the run ends before this window, or else when {@code stop} says so
   */
  public void listen(
      RomImage image,
      Sampling sampling,
      long windows,
      BooleanSupplier stop,
      Consumer<TimedCodes> readings) {
    sampling.require(image);
    new LiveRun(this, image, sampling).run(windows, stop, readings);
  }

  /** Uploads the image and reads it back, unless the board has it already. */
  void load(RomImage image) {
    memory.load(image, identify(), feedback);
  }

  /** Frames that arrived damaged, and requests that had to be sent again. */
  public long linkFaults() {
    return link.damagedFrames() + link.repeatedRequests();
  }

  private void noteRepeats() {
    if (link.repeatedRequests() > 0) {
      feedback.warn(
          Text.format(
              "%d frames were lost on %s and sent again; the data is complete.",
              link.repeatedRequests(), port()));
    }
  }

  String port() {
    return line.name();
  }

  Link link() {
    return link;
  }

  ImageMemory memory() {
    return memory;
  }

  Feedback feedback() {
    return feedback;
  }

  @Override
  public void close() {
    line.close();
  }
}
