package rakeness.signal.io.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import rakeness.signal.SampleSink;
import rakeness.signal.SignalInfo;
import rakeness.signal.io.core.FileSink;
import rakeness.support.AtomicFile;
import rakeness.support.Text;

/**
 * Writes a signal as CSV: one sample, window or image per line, under comment lines that keep what
 * is known of it. {@code numpy.loadtxt} skips those lines, and the text reader understands them.
 */
public final class CsvSink extends FileSink {
  /** The first line, which tells the reader that the others are ours. */
  static final String SIGNATURE = "# rakeness signal 1";

  private final String preamble;
  private final int columns;

  private CsvSink(Path path, SignalInfo info, String preamble) {
    super(path, info);
    this.preamble = preamble;
    this.columns = info.frameLength();
  }

  public static SampleSink described(Path path, SignalInfo info) {
    Double rateHz = info.sampleRateHz();
    String shape = info.frameShape().stream().map(String::valueOf).collect(Collectors.joining("x"));
    String preamble =
        SIGNATURE
            + "\n"
            + setting("Channel", info.channel())
            + setting("Unit", info.unit())
            + setting("Sample rate", rateHz == null ? "" : number(rateHz) + " Hz")
            + setting("Shape", shape);
    return new CsvSink(path, info, preamble);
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
    out.write((number(sample) + ((index + 1) % columns == 0 ? '\n' : ',')).getBytes(US_ASCII));
  }

  @Override
  protected void end(AtomicFile whole, long samples) {}

  /** The shortest text that reads back exactly, which is the same on every JDK. */
  private static String number(double value) {
    String text = NumberOutput.toString(value, true);
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }

  /** Percent-encodes whatever could end the cell or the line, and so let a formula begin. */
  private static String setting(String key, String value) {
    StringBuilder line = new StringBuilder("# " + key + ": ");
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      boolean opensFormula = i == 0 || value.charAt(i - 1) == ' ';
      if (c < ' ' || "%,;\"|".indexOf(c) >= 0 || (opensFormula && "=+-@".indexOf(c) >= 0)) {
        line.append(Text.format("%%%02X", (int) c));
      } else {
        line.append(c);
      }
    }
    return value.isEmpty() ? "" : line + "\n";
  }
}
