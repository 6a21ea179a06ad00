package rakeness.signal.io.flac;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import org.jflac.FLACDecoder;
import org.jflac.FrameListener;
import org.jflac.frame.Frame;
import org.jflac.metadata.Metadata;
import org.jspecify.annotations.Nullable;
import rakeness.signal.io.core.BlockStream;
import rakeness.support.InputException;

/**
 * One channel of a FLAC file, decoded by jFLAC. That would pass over a damaged frame, or give zeros
 * for it.
 */
final class FlacFrames extends BlockStream implements FrameListener {
  private final Flac flac;
  private final int channel;
  private final InputStream in;
  private final FLACDecoder decoder;
  private long done;
  private boolean ended;

  FlacFrames(Flac flac, int channel) {
    this.flac = flac;
    this.channel = channel;
    byte[] info = flac.streamInfo();
    byte[] head =
        ByteBuffer.allocate(8 + info.length)
            .put("fLaC".getBytes(US_ASCII))
            .putInt(1 << 31 | info.length)
            .put(info)
            .array();
    this.in =
        new SequenceInputStream(
            new ByteArrayInputStream(head),
            new BufferedInputStream(flac.file().open(flac.audioOffset()), 1 << 16));
    this.decoder = new FLACDecoder(in);
  }

  @Override
  protected @Nullable ByteBuffer next() {
    if (ended || (done > 0 && done == flac.samples())) {
      return null;
    }
    return flac.file().parse("FLAC file", this::decode);
  }

  private ByteBuffer decode() throws IOException {
    if (done == 0) {
      decoder.readStreamInfo();
      decoder.addFrameListener(this);
    }
    Frame frame = decoder.readNextFrame();
    if (frame == null) {
      ended = true;
      if (done < flac.samples()) {
        throw flac.file()
            .refusal(
                "holds %d samples where its header says %d; it was cut short, so copy it again.",
                done, flac.samples());
      }
      return ByteBuffer.allocate(0);
    }
    int size = frame.header.blockSize;
    if (decoder.getBadFrames() > 0
        || frame.header.channels != flac.channels()
        || frame.header.bitsPerSample != flac.bits()
        || (flac.samples() > 0 && done + size > flac.samples())) {
      throw damaged();
    }
    done += size;
    ByteBuffer codes = ByteBuffer.allocate(size * Integer.BYTES).order(LITTLE_ENDIAN);
    codes.asIntBuffer().put(decoder.getChannelData()[channel].getOutput(), 0, size);
    return codes;
  }

  @Override
  public void processError(String message) {
    throw damaged();
  }

  @Override
  public void processFrame(Frame frame) {}

  @Override
  public void processMetadata(Metadata metadata) {}

  @Override
  public void close() throws IOException {
    in.close();
  }

  private InputException damaged() {
    return flac.file().refusal("is damaged or cut short after sample %d; copy it again.", done);
  }
}
