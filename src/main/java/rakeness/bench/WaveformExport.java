package rakeness.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import rakeness.chips.RomImage;
import rakeness.signal.SampleSink;
import rakeness.signal.SignalInfo;
import rakeness.signal.io.Signals;
import rakeness.support.AtomicFile;
import rakeness.support.Feedback;

/**
 * The converter's input for a waveform generator: the very samples that a device would be given.
 *
 * @param hold how many points each sample is held for
 */
public record WaveformExport(double chipRateHz, int hold, double fullScaleVolts) {
  private static final double FULL_SCALE_CODES = 1 << (RomImage.SAMPLE_BITS - 1);

  public double pointRateHz() {
    return chipRateHz * hold;
  }

  /** Columns of seconds and volts. */
  public void writeCsv(Path path, Iterator<short[]> windows) {
    AtomicFile.write(path, out -> writeRows(out, windows));
  }

  /** With ±1 for full scale. */
  public void writeWav(Path path, Iterator<short[]> windows, Feedback feedback) {
    SignalInfo info = new SignalInfo(path.toString(), "", "", pointRateHz(), List.of());
    try (SampleSink sink = Signals.create(path, info, feedback)) {
      double[] held = new double[hold];
      while (windows.hasNext()) {
        for (short code : windows.next()) {
          Arrays.fill(held, code / FULL_SCALE_CODES);
          sink.write(held, 0, hold);
        }
      }
      sink.commit();
    }
  }

  private void writeRows(OutputStream out, Iterator<short[]> windows) throws IOException {
    out.write("time_s,volts\n".getBytes(US_ASCII));
    long point = 0;
    while (windows.hasNext()) {
      for (short code : windows.next()) {
        String volts = NumberOutput.toString(fullScaleVolts * code / FULL_SCALE_CODES, true);
        for (int repeat = 0; repeat < hold; repeat++) {
          String seconds = NumberOutput.toString(point++ / pointRateHz(), true);
          out.write((seconds + "," + volts + "\n").getBytes(US_ASCII));
        }
      }
    }
  }
}
