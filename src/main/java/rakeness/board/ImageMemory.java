package rakeness.board;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import rakeness.board.link.Frame;
import rakeness.board.link.Link;
import rakeness.board.link.Protocol;
import rakeness.board.link.Replies;
import rakeness.chips.RomImage;
import rakeness.rom.RomLayout;
import rakeness.support.DeviceException;
import rakeness.support.Feedback;

/** Writes and checks a board's image memory. */
final class ImageMemory {
  private static final int BLOCK_BYTES = Protocol.MAX_BLOCK_WORDS * RomLayout.WORD_BYTES;

  /** A reset on the way is no reason to fail. */
  private static final int ATTEMPTS = 3;

  private final Link link;

  ImageMemory(Link link) {
    this.link = link;
  }

  void load(RomImage image, Identity identity, Feedback feedback) {
    identity.capacity().require(image);
    byte[] bytes = RomLayout.encode(image);
    if (identity.holds(RomLayout.checksum(bytes))) {
      return;
    }
    if (identity.stored() == Identity.Stored.LOADED) {
      feedback.warn(
          "The board's standalone design is another one; it comes back at the next reset.");
    }
    for (int attempt = 1; ; attempt++) {
      OptionalInt wrong = writeAndVerify(bytes, "Uploading", feedback);
      if (wrong.isEmpty()) {
        Frame reply = link.await(link.submit(Protocol.REQUEST_COMMIT, new byte[0]));
        if (attempt == ATTEMPTS || !Replies.isRefusal(reply, Protocol.REFUSED_BAD_IMAGE)) {
          Replies.require(reply, Protocol.REPLY_DONE);
          return;
        }
      } else if (attempt == ATTEMPTS) {
        throw new DeviceException(
            "Word "
                + wrong.getAsInt()
                + " of the image reads back wrong from the board; run 'rakeness board selftest'.");
      }
    }
  }

  /** Writes from address 0, reads all of it back, and gives the first word that differs. */
  OptionalInt writeAndVerify(byte[] bytes, String label, Feedback feedback) {
    List<byte[]> blocks = new ArrayList<>();
    List<Link.Call> calls = new ArrayList<>();
    for (int at = 0; at < bytes.length; at += BLOCK_BYTES) {
      byte[] block = Arrays.copyOfRange(bytes, at, Math.min(at + BLOCK_BYTES, bytes.length));
      byte[] payload = Protocol.payload(block.length, at / RomLayout.WORD_BYTES);
      System.arraycopy(block, 0, payload, Integer.BYTES, block.length);
      blocks.add(block);
      calls.add(link.submit(Protocol.REQUEST_WRITE, payload));
    }
    try (Feedback.Task task = feedback.task(label, 2L * blocks.size())) {
      for (Link.Call write : calls) {
        Replies.require(link.await(write), Protocol.REPLY_DONE);
        task.advance(1);
      }
      return verify(blocks, task);
    }
  }

  private OptionalInt verify(List<byte[]> blocks, Feedback.Task task) {
    List<Link.Call> reads = new ArrayList<>();
    OptionalInt wrong = OptionalInt.empty();
    for (int block = 0; block < blocks.size(); block++) {
      // Only two at a time, since the replies are far longer than the requests.
      while (reads.size() < Math.min(block + 2, blocks.size())) {
        int words = blocks.get(reads.size()).length / RomLayout.WORD_BYTES;
        byte[] range = Protocol.payload(0, reads.size() * Protocol.MAX_BLOCK_WORDS, words);
        reads.add(link.submit(Protocol.REQUEST_READ, range));
      }
      Frame reply = Replies.require(link.await(reads.get(block)), Protocol.REPLY_WORDS);
      int differs = Arrays.mismatch(reply.payload(), blocks.get(block));
      if (differs >= 0 && wrong.isEmpty()) {
        wrong = OptionalInt.of((block * BLOCK_BYTES + differs) / RomLayout.WORD_BYTES);
      }
      task.advance(1);
    }
    return wrong;
  }
}
