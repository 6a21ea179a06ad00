package rakeness.signal.io.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import rakeness.signal.SampleSink;
import rakeness.signal.SignalInfo;
import rakeness.signal.io.core.FileSink;
import rakeness.signal.io.text.cells.Numbers;
import rakeness.signal.io.text.layout.OwnHeader;
import rakeness.support.AtomicFile;

/**
 * Writes a signal as CSV: one sample, window or image per line, under comment lines that keep what
 * is known of it. {@code numpy.loadtxt} skips those lines, and the text reader understands them.
 */
public final class CsvSink extends FileSink {
  private final String preamble;
  private final int columns;

  private CsvSink(Path path, SignalInfo info, String preamble) {
    super(path, info);
    this.preamble = preamble;
    this.columns = info.frameLength();
  }

  public static SampleSink described(Path path, SignalInfo info) {
    return new CsvSink(path, info, OwnHeader.of(info));
  }

  /** A table of numbers alone. */
  public static SampleSink bare(Path path, int columns) {
    return new CsvSink(path, new SignalInfo(path.toString(), "", "", null, List.of(columns)), "");
  }

  @Override
  protected void begin(OutputStream out) throws IOException {
    out.write(preamble.getBytes(UTF_8));
  }

  @Override
  protected void append(OutputStream out, double sample, long index) throws IOException {
    out.write(
        (Numbers.spell(sample) + ((index + 1) % columns == 0 ? '\n' : ',')).getBytes(US_ASCII));
  }

  @Override
  protected void end(AtomicFile whole, long samples) {}
}
