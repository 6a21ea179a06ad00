package rakeness.capture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import rakeness.support.AtomicFile;
import rakeness.support.Text;

/**
 * The metadata file of a running capture, which takes a new segment in constant time. The list of
 * segments ends in blanks, and a segment overwrites some of them. No such write crosses a disk
 * sector, so the file is valid SigMF whenever the process is killed.
 */
final class GrowingMeta implements AutoCloseable {
  /** Enough for the longest segment, and a divisor of every sector's size. */
  private static final int SLOT_BYTES = 64;

  private final FileChannel channel;
  private long position;
  private int slotsLeft;

  /** Replaces the file, with room for this many more segments. */
  GrowingMeta(Path file, CaptureMeta meta, int slots) throws IOException {
    String json = meta.format();
    // Quotes within texts are escaped, so this can only be the key.
    int end = json.indexOf(']', json.indexOf("\"captures\": ["));
    int head = json.substring(0, end).getBytes(UTF_8).length;
    int alignment = Math.floorMod(-head, SLOT_BYTES);
    AtomicFile.writeString(
        file,
        json.substring(0, end) + " ".repeat(alignment + slots * SLOT_BYTES) + json.substring(end));
    channel = FileChannel.open(file, StandardOpenOption.WRITE);
    position = (long) head + alignment;
    slotsLeft = slots;
  }

  /** Says whether there was room. */
  boolean append(CaptureMeta.Segment segment) throws IOException {
    if (slotsLeft == 0) {
      return false;
    }
    String entry =
        Text.format(
            ",{\"core:sample_start\":%d,\"core:global_index\":%d}",
            segment.row(), segment.window());
    channel.write(ByteBuffer.wrap(entry.getBytes(UTF_8)), position);
    position += SLOT_BYTES;
    slotsLeft--;
    return true;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
