package rakeness.signal.io.npy;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import rakeness.signal.SignalInfo;
import rakeness.signal.io.core.FileSink;
import rakeness.support.AtomicFile;

/** Writes a signal as a .npy array of float64, with one axis more than its frames have. */
public final class NpySink extends FileSink {
  private final SignalInfo info;
  private final ByteBuffer pending = ByteBuffer.allocate(1 << 16).order(LITTLE_ENDIAN);

  public NpySink(Path path, SignalInfo info) {
    super(path, info);
    this.info = info;
  }

  @Override
  protected void begin(OutputStream out) throws IOException {
    out.write(header(0));
  }

  @Override
  protected void append(OutputStream out, double sample, long index) throws IOException {
    if (!pending.putDouble(sample).hasRemaining()) {
      out.write(pending.clear().array());
    }
  }

  @Override
  protected void end(AtomicFile whole, long samples) throws IOException {
    whole.stream().write(pending.array(), 0, pending.position());
    whole.channel().write(ByteBuffer.wrap(header(samples)), 0);
  }

  private byte[] header(long samples) {
    List<Number> shape = new ArrayList<>(info.frameShape());
    shape.add(0, samples / info.frameLength());
    return NpyHeader.encode("<f8", shape);
  }
}
