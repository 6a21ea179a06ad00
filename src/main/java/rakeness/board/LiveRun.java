package rakeness.board;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import rakeness.board.link.Frame;
import rakeness.board.link.Link;
import rakeness.board.link.Protocol;
import rakeness.board.link.Replies;
import rakeness.chips.RomImage;
import rakeness.rom.RomLayout;
import rakeness.support.DeviceException;
import rakeness.support.Text;

/** Starts a board on its own input, passes on what it measures, and restarts it after a reset. */
final class LiveRun {
  private final Board board;
  private final Link link;
  private final RomImage image;
  private final Sampling sampling;
  private final Deque<Frame> inbox = new ArrayDeque<>();
  private int sequence;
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
      board.load(image);
      start();
      while (nextWindow < windows && !stop.getAsBoolean()) {
        if (inbox.isEmpty()) {
          link.step();
        } else {
          handle(inbox.remove(), windows, readings);
        }
      }
    } finally {
      link.setListener(frame -> {});
      // After a failure this goes out if it can, and is not waited for.
      link.sendOnce(Protocol.REQUEST_STOP);
    }
    link.await(link.submit(Protocol.REQUEST_STOP, new byte[0]));
  }

  private void start() {
    int crc = RomLayout.checksum(RomLayout.encode(image));
    int phaseAndPath = (int) sampling.phaseCycles() | sampling.path().code << 16;
    byte[] payload = Protocol.payload(0, crc, (int) nextWindow, sampling.period(), phaseAndPath);
    Frame reply = link.await(link.submit(Protocol.REQUEST_START, payload));
    // A board that has been reset again is found stopped by the next ping.
    if (!Replies.isRefusal(reply, Protocol.REFUSED_OTHER_IMAGE)) {
      Replies.require(reply, Protocol.REPLY_DONE);
    }
    sequence = reply.sequence();
    lastWindowNanos = System.nanoTime();
  }

  private void handle(Frame frame, long windows, Consumer<TimedCodes> readings) {
    // What went before this run's start says nothing about it.
    if (frame.sequence() - sequence < 0) {
      return;
    }
    if (frame.type() == Protocol.REPLY_IDENTITY) {
      check(Identity.parse(frame, board.port()));
    } else if (frame.sequence() == sequence && frame.type() == Protocol.NOTICE_LATE) {
      throw late();
    } else if (frame.sequence() == sequence && frame.type() == Protocol.NOTICE_MEASUREMENT) {
      TimedCodes reading = TimedCodes.parse(frame, image.modulator().lanes());
      long window = reading.measurement().window();
      if (window >= nextWindow && window < windows) {
        readings.accept(reading);
      }
      nextWindow = Math.max(nextWindow, window + 1);
      lastWindowNanos = System.nanoTime();
      resets = 0;
    }
  }

  private void check(Identity identity) {
    if (identity.running() == sampling.path()) {
      return;
    }
    if (identity.image() != null) {
      throw late();
    }
    if (++resets > Replies.MAX_RESETS) {
      throw Replies.keepsResetting();
    }
    board.feedback().warn("The board was reset; the gap's length is taken from this host's clock.");
    board.load(image);
    double seconds = (System.nanoTime() - lastWindowNanos) * 1e-9;
    long missed = Math.round(seconds * sampling.rateHz() / image.modulator().windowLength());
    nextWindow += Math.max(missed, 1);
    start();
  }

  private DeviceException late() {
    return new DeviceException(
        Text.format(
            "The board could not keep up with %s samples a second and stopped; use a design with"
                + " fixed rows, fewer lanes or a lower rate.",
            Text.number(sampling.rateHz())));
  }
}
