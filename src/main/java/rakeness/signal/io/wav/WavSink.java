package rakeness.signal.io.wav;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import rakeness.signal.SampleSink;
import rakeness.signal.SignalInfo;
import rakeness.signal.io.core.FileSink;
import rakeness.support.AtomicFile;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/** Writes a signal as 32-bit float WAV, in its own unit: nothing is scaled or clipped. */
public final class WavSink extends FileSink {
  private static final int HEADER_BYTES = 58;
  private static final long MOST_SAMPLES = (0xffffffffL - HEADER_BYTES) / Float.BYTES;

  private final Path path;
  private final int rateHz;
  private final Feedback feedback;
  private final ByteBuffer sampleBytes = ByteBuffer.allocate(Float.BYTES).order(LITTLE_ENDIAN);
  private boolean loud;
  private double roundedBy;

  private WavSink(Path path, SignalInfo info, int rateHz, Feedback feedback) {
    super(path, info);
    this.path = path;
    this.rateHz = rateHz;
    this.feedback = feedback;
  }

  public static SampleSink create(Path path, SignalInfo info, double rateHz, Feedback feedback) {
    long wholeHz = Math.round(rateHz);
    double error = Math.abs(wholeHz / rateHz - 1);
    if (error > 0.01 || wholeHz > 0xffffffffL / Float.BYTES) {
      throw new InputException(
          Text.format(
              "%s cannot hold a rate of %s Hz, only whole numbers up to 1 GHz; write .hea or .csv.",
              path, Text.number(rateHz)));
    }
    if (error > 1e-7) {
      feedback.warn(
          Text.format(
              "Rounded the rate from %s Hz to %d Hz in %s; .hea and .csv keep it.",
              Text.number(rateHz), wholeHz, path));
    }
    return new WavSink(path, info, (int) wholeHz, feedback);
  }

  @Override
  protected void begin(OutputStream out) throws IOException {
    out.write(header(0));
  }

  @Override
  protected void append(OutputStream out, double sample, long index) throws IOException {
    if (index == MOST_SAMPLES || (Double.isFinite(sample) && Math.abs(sample) > Float.MAX_VALUE)) {
      throw new InputException(path + " cannot hold a signal so long or so large; write .npy.");
    }
    loud |= Math.abs(sample) > 1;
    if (Double.isFinite(sample)) {
      roundedBy = Math.max(roundedBy, Math.abs((float) sample - sample));
    }
    out.write(sampleBytes.putFloat(0, (float) sample).array());
  }

  @Override
  protected void end(AtomicFile whole, long samples) throws IOException {
    whole.channel().write(ByteBuffer.wrap(header(samples)), 0);
    if (roundedBy > 0) {
      feedback.warn(
          Text.format(
              "Rounded the values in %s to 32-bit floats, by up to %.2g; .npy keeps them exactly.",
              path, roundedBy));
    }
    if (loud) {
      feedback.warn(path + " keeps values beyond ±1 as they are; an audio player would clip them.");
    }
  }

  private byte[] header(long samples) {
    int dataBytes = (int) (samples * Float.BYTES);
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(LITTLE_ENDIAN);
    header.put("RIFF".getBytes(US_ASCII)).putInt(HEADER_BYTES - 8 + dataBytes);
    header.put("WAVEfmt ".getBytes(US_ASCII)).putInt(18);
    header.putShort((short) WavReader.FLOAT).putShort((short) 1);
    header.putInt(rateHz).putInt(rateHz * Float.BYTES);
    header.putShort((short) Float.BYTES).putShort((short) Float.SIZE).putShort((short) 0);
    header.put("fact".getBytes(US_ASCII)).putInt(4).putInt((int) samples);
    return header.put("data".getBytes(US_ASCII)).putInt(dataBytes).array();
  }
}
