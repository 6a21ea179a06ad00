package rakeness.api;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import rakeness.signal.Recording;
import rakeness.signal.SampleSink;
import rakeness.signal.SampleSource;
import rakeness.signal.SignalInfo;
import rakeness.signal.io.ReadOptions;
import rakeness.signal.io.Signals;
import rakeness.workflow.request.SignalInput;

/** One channel in memory, in physical units. NaN marks a gap. Instances do not change. */
public final class Signal {
  private final Recording recording;

  Signal(Recording recording) {
    this.recording = recording;
  }

  /** Samples with no unit, whose time is counted in samples. */
  public static Signal of(double[] samples) {
    return of(samples, "", null);
  }

  /** Samples in a unit such as "mV", at a positive rate. */
  public static Signal of(double[] samples, String unit, double sampleRateHz) {
    if (!(sampleRateHz > 0 && Double.isFinite(sampleRateHz))) {
      throw new IllegalArgumentException("a sample rate of " + sampleRateHz + " Hz");
    }
    return of(samples, unit, Double.valueOf(sampleRateHz));
  }

  private static Signal of(double[] samples, String unit, @Nullable Double sampleRateHz) {
    SignalInfo info = new SignalInfo("the signal", "", unit, sampleRateHz, List.of());
    return new Signal(new Recording(info, samples.clone()));
  }

  /** Reads a file of one channel, in any format that the command reads. */
  public static Signal read(Path file) {
    return read(file, ReadOptions.DEFAULTS);
  }

  /** Reads the channel with this name, or this index from 0. */
  public static Signal read(Path file, String channel) {
    return read(file, ReadOptions.DEFAULTS.withChannel(channel));
  }

  private static Signal read(Path file, ReadOptions options) {
    return RakenessException.guard(
        () -> {
          try (SampleSource source = Signals.open(file, options, Notes.LOGGED)) {
            return new Signal(Recording.read(source));
          }
        });
  }

  /** Writes the format that the extension names. The file appears whole or not at all. */
  public void write(Path file) {
    RakenessException.guard(
        () -> {
          try (SampleSink sink = Signals.create(file, recording.info(), Notes.LOGGED)) {
            sink.write(recording.samples(), 0, recording.samples().length);
            sink.commit();
          }
          return file;
        });
  }

  /** A copy of the samples. Images follow one another, each row by row. */
  public double[] samples() {
    return recording.samples().clone();
  }

  /** The unit, or an empty string. */
  public String unit() {
    return recording.info().unit();
  }

  /** Empty if time is counted in samples. */
  public OptionalDouble sampleRateHz() {
    Double rateHz = recording.info().sampleRateHz();
    return rateHz == null ? OptionalDouble.empty() : OptionalDouble.of(rateHz);
  }

  Recording recording() {
    return recording;
  }

  SignalInput input() {
    return new SignalInput.InMemory(recording);
  }
}
