package rakeness.board;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.function.Consumer;
import rakeness.board.link.Frame;
import rakeness.board.link.Link;
import rakeness.board.link.Protocol;
import rakeness.board.link.Replies;
import rakeness.chips.RomImage;
import rakeness.rom.RomLayout;
import rakeness.support.DeviceException;

/** Sends windows ahead of their replies, and keeps each until it is answered. */
final class StreamedRun {
  /** More than the line carries during the 16 ms for which a USB bridge holds a reply back. */
  private static final int BYTES_AHEAD = 6000;

  private static final int HEADER_BYTES = 2 * Integer.BYTES;

  private static final class Pending {
    final long window;
    final byte[] payload;
    Link.Call call;

    Pending(long window, byte[] payload, Link.Call call) {
      this.window = window;
      this.payload = payload;
      this.call = call;
    }
  }

  private final Board board;
  private final Link link;
  private final RomImage image;
  private final int crc;
  private final Deque<Pending> pending = new ArrayDeque<>();

  StreamedRun(Board board, RomImage image) {
    this.board = board;
    this.link = board.link();
    this.image = image;
    this.crc = RomLayout.checksum(RomLayout.encode(image));
  }

  void run(Iterator<short[]> stimulus, Consumer<TimedCodes> readings) {
    board.load(image);
    int sampleBytes = Short.BYTES * image.modulator().windowLength();
    int ahead = 1 + BYTES_AHEAD / (Frame.OVERHEAD_BYTES + HEADER_BYTES + sampleBytes);
    long next = 0;
    while (!pending.isEmpty() || stimulus.hasNext()) {
      for (; pending.size() < ahead && stimulus.hasNext(); next++) {
        byte[] payload = Protocol.payload(sampleBytes, crc, (int) next);
        short[] samples = image.requireWindow(stimulus.next());
        Protocol.fields(payload).position(HEADER_BYTES).asShortBuffer().put(samples);
        pending.add(new Pending(next, payload, link.submit(Protocol.REQUEST_CONVERT, payload)));
      }
      TimedCodes reading = TimedCodes.parse(oldestReply(), image.modulator().lanes());
      if (reading.measurement().window() != pending.remove().window) {
        throw new DeviceException(
            "The board answered for the wrong window; run 'rakeness board selftest'.");
      }
      readings.accept(reading);
    }
  }

  private Frame oldestReply() {
    for (int resets = 0; resets < Replies.MAX_RESETS && lacksImage(pending.element()); resets++) {
      board.feedback().warn("The board was reset; its image and the lost windows were sent again.");
      // All replies first, or late refusals would pass for another reset.
      var refused = pending.stream().filter(this::lacksImage).toList();
      board.load(image);
      refused.forEach(each -> each.call = link.submit(Protocol.REQUEST_CONVERT, each.payload));
    }
    return Replies.require(link.await(pending.element().call), Protocol.REPLY_MEASUREMENT);
  }

  private boolean lacksImage(Pending window) {
    return Replies.isRefusal(link.await(window.call), Protocol.REFUSED_OTHER_IMAGE);
  }
}
