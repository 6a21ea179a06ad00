package rakeness.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import rakeness.bench.PatternExport;
import rakeness.bench.WaveformExport;
import rakeness.capture.Playback;
import rakeness.chips.Modulator;
import rakeness.design.file.DesignFile;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.StandardOutput;
import rakeness.support.Text;
import rakeness.workflow.request.SignalInput;

/** Writes what a bench's generators play. Each part has the meaning of its flag. */
public record StimulusJob(
    DesignFile design,
    @Nullable SignalInput input,
    @Nullable Path waveform,
    @Nullable Path pattern,
    @Nullable Long windows,
    double fullScaleVolts,
    @Nullable Double chipRateHz,
    int hold) {
  /** The rate, and what went into the pattern and the waveform, each if it was asked for. */
  public record Outcome(
      double chipRateHz, @Nullable PatternExport pattern, @Nullable Playback waveform) {}

  public StimulusJob {
    if (waveform == null && pattern == null) {
      throw new InputException("There is nothing to write; give --waveform, --pattern or both.");
    }
    if (waveform != null && input == null) {
      throw new InputException("--waveform needs a signal; give --input.");
    }
    InputException.requireRange(
        "--windows", windows == null ? 1 : windows.doubleValue(), 1, 0x1p32);
    InputException.requireRange("--full-scale", fullScaleVolts, 1e-6, 1e3);
    InputException.requireRange("--hold", hold, 1, 1 << 16);
  }

  public Outcome run(Feedback feedback) {
    new FileGuard()
        .reads(design.path())
        .reads(input == null ? List.of() : input.files())
        .writes(waveform, pattern);
    boolean waveformIsCsv = waveform != null && isCsv(waveform, ".wav");
    boolean patternIsCsv = pattern != null && isCsv(pattern, ".vcd");
    double rateHz = rateHz();
    long limit = Objects.requireNonNullElse(windows, Long.MAX_VALUE);
    Playback playback = input == null ? null : input.playback(design, limit, feedback);
    PatternExport chips = null;
    if (pattern != null) {
      Modulator modulator = design.design().modulator();
      chips = new PatternExport(modulator, rateHz, patternWindows(modulator, playback));
      if (patternIsCsv) {
        chips.writeCsv(pattern, feedback);
      } else {
        chips.writeVcd(pattern, feedback);
      }
    }
    if (waveform == null || playback == null) {
      return new Outcome(rateHz, chips, null);
    }
    writeWaveform(
        waveform,
        waveformIsCsv,
        playback,
        new WaveformExport(rateHz, hold, fullScaleVolts),
        feedback);
    return new Outcome(rateHz, chips, playback);
  }

  private static void writeWaveform(
      Path path, boolean csv, Playback playback, WaveformExport export, Feedback feedback) {
    playback.read(
        playback.windows(),
        played -> {
          if (csv) {
            export.writeCsv(path, played);
          } else {
            export.writeWav(path, played, feedback);
          }
          if (LongStream.range(0, played.windows()).anyMatch(played::hasGap)) {
            feedback.warn("The signal has gaps, which " + path + " plays as 0 V.");
          }
        });
  }

  private long patternWindows(Modulator modulator, @Nullable Playback playback) {
    if (windows == null && !modulator.freshRows()) {
      return 1;
    }
    if (playback != null) {
      return playback.windows();
    }
    if (windows == null) {
      throw new InputException("Fresh rows never repeat; give --windows or --input.");
    }
    return windows;
  }

  private double rateHz() {
    Double rateHz =
        chipRateHz == null ? design.design().signal().info().sampleRateHz() : chipRateHz;
    if (rateHz == null) {
      throw new InputException(design.path() + " has no sample rate; give --chip-rate.");
    }
    InputException.requireRange("--chip-rate", rateHz, 1e-3, 1e10);
    return rateHz;
  }

  /** Refuses a file that is neither CSV nor of the other kind. */
  private static boolean isCsv(Path path, String otherExtension) {
    String name =
        StandardOutput.isNamedBy(path) ? ".csv" : path.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".csv") && !name.endsWith(otherExtension)) {
      throw new InputException(
          Text.format(
              "Cannot tell what format to write %s in; end its name in .csv or %s.",
              path, otherExtension));
    }

    return name.endsWith(".csv");
  }
}
