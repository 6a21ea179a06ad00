package rakeness.board.link;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import rakeness.support.DeviceException;
import rakeness.support.Text;

/**
 * Gets requests answered over a line that may lose or damage anything.
 *
 * <p>The board answers in order, so a reply proves that every earlier request without one was lost,
 * and those alone are sent again. Silence is met with a ping, whose reply gives that proof. No more
 * bytes are unanswered than the board's FIFO holds.
 */
public final class Link {
  /** A request, and in time its reply. */
  public static final class Call {
    private final int type;
    private final byte[] payload;
    private boolean once;
    private int sequence;
    private int bytes;
    private int attempts;
    private @Nullable Frame reply;

    private Call(int type, byte[] payload) {
      this.type = type;
      this.payload = payload;
    }
  }

  private static final Duration DEAD = Duration.ofSeconds(3);
  private static final long PING_NANOS = 120_000_000;
  private static final long SHORTEST_PARK_NANOS = 500_000;
  private static final long LONGEST_PARK_NANOS = 10_000_000;

  /** A longer step means that this process was held up, which is no fault of the board's. */
  private static final long LONGEST_STEP_NANOS = 50_000_000;

  private static final int MAX_ATTEMPTS = 100;
  private static final int PING_RESERVE_BYTES = 1024;

  private final Line line;
  private final FrameReader reader = new FrameReader();
  private final Deque<Call> waiting = new ArrayDeque<>();
  private final Deque<Call> sent = new ArrayDeque<>();
  private Consumer<Frame> listener = frame -> {};
  private int fifoBytes = 2 * PING_RESERVE_BYTES;
  private int unansweredBytes;
  private long repeatedRequests;
  private long receivedBytes;
  private long silentNanos;
  private long nextPingNanos = PING_NANOS;
  private long lastStepNanos;

  /** A random start keeps replies to an earlier host from passing for ours. */
  private int nextSequence = ThreadLocalRandom.current().nextInt();

  public Link(Line line) {
    this.line = line;
    lastStepNanos = line.nanoTime();
  }

  public void setFifoBytes(int bytes) {
    fifoBytes = bytes;
  }

  /** Has notices, and the replies to pings, given to the listener in their order on the line. */
  public void setListener(Consumer<Frame> listener) {
    this.listener = listener;
  }

  public Call submit(int type, byte[] payload) {
    Call call = new Call(type, payload);
    waiting.add(call);
    return call;
  }

  /** Sends a request that is not repeated if it is lost. Its reply goes to the listener. */
  public void sendOnce(int type) {
    Call call = new Call(type, new byte[0]);
    call.once = true;
    send(call);
  }

  /** The reply. Its sequence number is that of the attempt that got through. */
  public Frame await(Call call) {
    while (call.reply == null) {
      step();
    }
    return call.reply;
  }

  /** Asks for the board's identity, and gives up after a silence of the given length. */
  public @Nullable Frame greet(Duration patience) {
    waiting.clear();
    sent.clear();
    unansweredBytes = 0;
    heard();
    Call call = submit(Protocol.REQUEST_IDENTIFY, new byte[0]);
    while (call.reply == null && silentNanos < patience.toNanos()) {
      step();
    }
    return call.reply;
  }

  /** Sends what there is room for, and takes in what has come or else waits a little. */
  public void step() {
    while (!waiting.isEmpty() && hasRoomFor(waiting.element())) {
      send(waiting.remove());
    }
    byte[] bytes = line.read();
    receivedBytes += bytes.length;
    long now = line.nanoTime();
    silentNanos += Math.min(now - lastStepNanos, LONGEST_STEP_NANOS);
    lastStepNanos = now;
    List<Frame> frames = reader.accept(bytes);
    frames.forEach(this::receive);
    if (silentNanos > DEAD.toNanos()) {
      throw new DeviceException(
          Text.format(
              "The board on %s has not answered for %d s; check its cable and power, and run"
                  + " 'rakeness board selftest'.",
              line.name(), DEAD.toSeconds()));
    }
    if (silentNanos > nextPingNanos && unansweredBytes < fifoBytes - PING_RESERVE_BYTES / 8) {
      nextPingNanos = silentNanos + PING_NANOS;
      sendOnce(Protocol.REQUEST_IDENTIFY);
    }
    if (frames.isEmpty()) {
      long park = bytes.length > 0 ? 0 : Math.min(silentNanos / 4, LONGEST_PARK_NANOS);
      LockSupport.parkNanos(Math.max(park, SHORTEST_PARK_NANOS));
    }
  }

  private boolean hasRoomFor(Call call) {
    int allEscaped = 2 * (Frame.OVERHEAD_BYTES + call.payload.length + 1);
    return sent.isEmpty() || unansweredBytes + allEscaped <= fifoBytes - PING_RESERVE_BYTES;
  }

  private void send(Call call) {
    if (++call.attempts > MAX_ATTEMPTS) {
      throw new DeviceException(
          Text.format(
              "The link to %s lost one frame %d times; try another cable or a lower --baud.",
              line.name(), MAX_ATTEMPTS));
    }
    call.sequence = nextSequence++;
    byte[] bytes = new Frame(call.type, call.sequence, call.payload).encode();
    call.bytes = bytes.length;
    unansweredBytes += bytes.length;
    sent.add(call);
    line.write(bytes);
  }

  private void receive(Frame frame) {
    if (frame.type() > Protocol.NOTICE_BUSY) {
      listener.accept(frame);
    } else if (frame.type() >= Protocol.REPLY_IDENTITY) {
      // Even a reply to an earlier host shows that the board is working towards our request.
      heard();
      if (frame.type() != Protocol.NOTICE_BUSY
          && sent.stream().anyMatch(call -> call.sequence == frame.sequence())) {
        answer(frame);
      }
    }
  }

  private void answer(Frame reply) {
    List<Call> lost = new ArrayList<>();
    Call call = sent.remove();
    for (; call.sequence != reply.sequence(); call = sent.remove()) {
      unansweredBytes -= call.bytes;
      if (!call.once) {
        lost.add(0, call);
      }
    }
    unansweredBytes -= call.bytes;
    lost.forEach(waiting::addFirst);
    repeatedRequests += lost.size();
    call.reply = reply;
    if (call.once) {
      listener.accept(reply);
    }
  }

  private void heard() {
    silentNanos = 0;
    nextPingNanos = PING_NANOS;
  }

  public long repeatedRequests() {
    return repeatedRequests;
  }

  public long damagedFrames() {
    return reader.damagedFrames();
  }

  public long receivedBytes() {
    return receivedBytes;
  }
}
