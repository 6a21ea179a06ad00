package rakeness.cli.bench;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.bench.PatternExport;
import rakeness.bench.WaveformExport;
import rakeness.capture.Playback;
import rakeness.chips.Modulator;
import rakeness.cli.console.Outputs;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.options.InputOptions;
import rakeness.design.file.DesignFile;
import rakeness.support.AtomicFile;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/** Writes what a bench's generators play. */
@Command(
    name = "stimulus",
    description =
        "Write the input for a waveform generator, and the chips for a pattern generator.",
    footer =
        "%nExample:%n  rakeness stimulus ecg.design --input 100.hea --channel MLII --windows 100"
            + " \\%n    --waveform input.csv --pattern chips.vcd")
public final class StimulusCommand extends Subcommand {
  @Parameters(paramLabel = "X.design", description = "The design that the bench runs.")
  Path designPath;

  @Option(names = "--input", paramLabel = "FILE", description = "The signal to play.")
  @Nullable Path input;

  @Option(
      names = "--waveform",
      paramLabel = "F.csv|F.wav",
      description = "Write the signal as seconds and volts, or with 1 for full scale.")
  @Nullable Path waveform;

  @Option(
      names = "--pattern",
      paramLabel = "F.csv|F.vcd",
      description = "Write the clock phases, the strobe and each lane's chips.")
  @Nullable Path pattern;

  @Option(
      names = "--windows",
      paramLabel = "K",
      description = "How many windows (default: the whole signal, and one loop of fixed rows).")
  @Nullable Long windows;

  @Option(
      names = "--full-scale",
      paramLabel = "V",
      description = "The voltage at the top of the converter's input range (default: 1).")
  double fullScaleVolts = 1;

  @Option(
      names = "--chip-rate",
      paramLabel = "HZ",
      description = "Chips per second (default: the design's sample rate).")
  @Nullable Double chipRateHz;

  @Option(
      names = "--hold",
      paramLabel = "K",
      description = "Points per sample in the waveform, for a generator that smooths (default: 1).")
  int hold = 1;

  @Mixin InputOptions inputOptions;

  @Override
  public Result run(Feedback feedback) {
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
    Outputs.requireSeparate(new Path[] {designPath, input}, waveform, pattern);
    boolean waveformIsCsv = waveform != null && isCsv(waveform, ".wav");
    boolean patternIsCsv = pattern != null && isCsv(pattern, ".vcd");
    DesignFile design = DesignFile.read(designPath);
    double rateHz = rateHz(design);
    long limit = Objects.requireNonNullElse(windows, Long.MAX_VALUE);
    Playback playback =
        input == null
            ? null
            : Playback.survey(design, input, inputOptions.toReadOptions(), limit, feedback);
    Result result = new Result().field("chip_rate_hz", rateHz);
    if (pattern != null) {
      Modulator modulator = design.design().modulator();
      PatternExport export =
          new PatternExport(modulator, rateHz, patternWindows(modulator, playback));
      if (patternIsCsv) {
        export.writeCsv(pattern, feedback);
      } else {
        export.writeVcd(pattern, feedback);
      }
      result
          .field("pattern", pattern.toString())
          .field("pattern_windows", export.windows())
          .field("pattern_rate_hz", export.tickRateHz())
          .line(
              "Wrote %d ticks at %s to %s",
              export.ticks(), Text.quantity(export.tickRateHz(), "Hz"), pattern);
    }
    if (waveform != null && playback != null) {
      writeWaveform(
          waveform,
          waveformIsCsv,
          playback,
          new WaveformExport(rateHz, hold, fullScaleVolts),
          feedback);
      long points = playback.windows() * design.design().windowLength() * hold;
      result
          .field("waveform", waveform.toString())
          .field("waveform_windows", playback.windows())
          .field("waveform_rate_hz", rateHz * hold)
          .field("clipped_samples", playback.clippedSamples())
          .line(
              "Wrote %d points at %s to %s", points, Text.quantity(rateHz * hold, "Hz"), waveform);
    }
    return result;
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

  private double rateHz(DesignFile design) {
    Double rateHz =
        chipRateHz == null ? design.design().signal().info().sampleRateHz() : chipRateHz;
    if (rateHz == null) {
      throw new InputException(designPath + " has no sample rate; give --chip-rate.");
    }
    InputException.requireRange("--chip-rate", rateHz, 1e-3, 1e10);
    return rateHz;
  }

  /** Refuses a file that cannot be written, or is neither CSV nor of the other kind. */
  private static boolean isCsv(Path path, String otherExtension) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".csv") && !name.endsWith(otherExtension)) {
      throw new InputException(
          Text.format(
              "Cannot tell what format to write %s in; end its name in .csv or %s.",
              path, otherExtension));
    }
    AtomicFile.requireWritable(path);
    return name.endsWith(".csv");
  }
}
