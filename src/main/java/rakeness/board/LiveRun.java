package rakeness.board;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import rakeness.board.link.Frame;
import rakeness.board.link.Link;
import rakeness.board.link.Protocol;
import rakeness.board.link.Replies;
import rakeness.chips.RomImage;
import rakeness.rom.RomLayout;
import rakeness.support.DeviceException;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * Passes on what a board measures of its own input, also across a reset. It starts the run, or
 * joins the one that a standalone board is in and leaves that going.
 */
final class LiveRun {
  private static final long NONE = -1;

  private final Board board;
  private final Link link;
  private final RomImage image;
  private final Sampling sampling;
  private final Deque<Frame> inbox = new ArrayDeque<>();

  /** That of the run's notices. */
  private int sequence;

  /** Replies to requests before this one say nothing about the run. */
  private int firstRequest;

  private boolean standalone;
  private boolean joined;

  /** In a run that was joined, the board's latest index, and what it is ahead of ours. */
  private long boardsWindow;

  private long lead;
  private long nextWindow;
  private long lastWindowNanos;
  private int resets;

  LiveRun(Board board, RomImage image, Sampling sampling) {
    this.board = board;
    this.link = board.link();
    this.image = image;
    this.sampling = sampling;
  }

  void run(long windows, BooleanSupplier stop, Consumer<TimedCodes> readings) {
    link.setListener(inbox::add);
    try {
      Identity identity = prepare();
      warnOfShortSettling(identity);
      begin(identity);
      while (nextWindow < windows && !stop.getAsBoolean()) {
        if (inbox.isEmpty()) {
          link.step();
        } else {
          handle(inbox.remove(), windows, readings);
        }
      }
    } finally {
      link.setListener(frame -> {});
      if (!standalone) {
        // After a failure this goes out if it can, and is not waited for.
        link.sendOnce(Protocol.REQUEST_STOP);
      }
    }
    if (!standalone) {
      link.await(link.submit(Protocol.REQUEST_STOP, new byte[0]));
    }
  }

  /** Leaves the board with the image, and gives what it said of itself before. */
  private Identity prepare() {
    Frame reply = link.await(link.submit(Protocol.REQUEST_IDENTIFY, new byte[0]));
    Identity identity = Identity.parse(reply, board.port());
    firstRequest = reply.sequence();
    // A standalone run is also left going if this one is refused.
    standalone = identity.stored() == Identity.Stored.LOADED;
    if (!identity.paths().contains(sampling.path())) {
      throw new InputException(
          Text.format(
              "The board on %s has no %s path; give --path ad1, or use an FPGA board.",
              board.port(), Text.name(sampling.path())));
    }
    board.memory().load(image, identity, board.feedback());
    standalone =
        identity
            .standaloneRun(image)
            .filter(run -> Arrays.equals(run.start(0, 0), sampling.start(0, 0)))
            .isPresent();
    return identity;
  }

  private void warnOfShortSettling(Identity identity) {
    if (identity.details() == null
        && sampling.path() == SignalPath.EXTERNAL
        && sampling.phaseCycles() < Sampling.SETTLING_CYCLES) {
      board
          .feedback()
          .warn(
              "This bitstream gives a lane only --phase to settle, which costs several dB behind the"
                  + " Pmod AD1's filter; run 'rakeness board flash', or give --phase 5.");
    }
  }

  /** Fresh rows depend on the window's index, so their run is begun again from the capture's. */
  private void begin(Identity identity) {
    joined = standalone && !image.modulator().freshRows();
    if (joined) {
      sequence = Objects.requireNonNull(identity.details()).sequence();
      boardsWindow = NONE;
      // A serial bridge may have held these since long before we came.
      inbox.clear();
    } else {
      byte[] payload = sampling.start(RomLayout.checksum(RomLayout.encode(image)), nextWindow);
      Frame reply = link.await(link.submit(Protocol.REQUEST_START, payload));
      // A board that has been reset again is found stopped by the next ping.
      if (!Replies.isRefusal(reply, Protocol.REFUSED_OTHER_IMAGE)) {
        Replies.require(reply, Protocol.REPLY_DONE);
      }
      sequence = reply.sequence();
      firstRequest = sequence;
    }
    lastWindowNanos = System.nanoTime();
  }

  private void handle(Frame frame, long windows, Consumer<TimedCodes> readings) {
    if (frame.type() == Protocol.REPLY_IDENTITY && frame.sequence() - firstRequest >= 0) {
      check(Identity.parse(frame, board.port()));
    } else if (frame.sequence() == sequence && frame.type() == Protocol.NOTICE_LATE) {
      throw late();
    } else if (frame.sequence() == sequence && frame.type() == Protocol.NOTICE_MEASUREMENT) {
      take(TimedCodes.parse(frame, image.modulator().lanes()), windows, readings);
    }
  }

  private void take(TimedCodes reading, long windows, Consumer<TimedCodes> readings) {
    long window = reading.measurement().window();
    if (joined) {
      if (window <= boardsWindow) {
        recover();
        return;
      }
      lead = boardsWindow == NONE ? window - nextWindow : lead;
      boardsWindow = window;
      window -= lead;
    }
    if (window >= nextWindow && window < windows) {
      readings.accept(reading.at(window));
    }
    nextWindow = Math.max(nextWindow, window + 1);
    lastWindowNanos = System.nanoTime();
    resets = 0;
  }

  private void check(Identity identity) {
    Identity.Details details = identity.details();
    if (identity.running() == sampling.path()
        && (details == null || details.sequence() == sequence)) {
      return;
    }
    if (identity.image() != null && identity.running() == null) {
      throw late();
    }
    recover();
  }

  private void recover() {
    if (++resets > Replies.MAX_RESETS) {
      throw Replies.keepsResetting();
    }
    board.feedback().warn("The board was reset; the gap's length is taken from this host's clock.");
    Identity identity = prepare();
    double seconds = (System.nanoTime() - lastWindowNanos) * 1e-9;
    long missed = Math.round(seconds * sampling.rateHz() / image.modulator().windowLength());
    nextWindow += Math.max(missed, 1);
    begin(identity);
  }

  private DeviceException late() {
    return new DeviceException(
        Text.format(
            "The board could not keep up with %s samples a second and stopped; use a design with"
                + " fixed rows, fewer lanes or a lower rate.",
            Text.number(sampling.rateHz())));
  }
}
