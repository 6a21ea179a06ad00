package rakeness.cli.bench;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.bench.PatternExport;
import rakeness.capture.Playback;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.options.InputOptions;
import rakeness.design.file.DesignFile;
import rakeness.support.Feedback;
import rakeness.support.Text;
import rakeness.workflow.StimulusJob;
import rakeness.workflow.request.SignalInput;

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
    DesignFile design = DesignFile.read(designPath);
    SignalInput signal = SignalInput.ofNullable(input, inputOptions.toReadOptions());
    StimulusJob.Outcome done =
        new StimulusJob(
                design, signal, waveform, pattern, windows, fullScaleVolts, chipRateHz, hold)
            .run(feedback);
    Result result = new Result().field("chip_rate_hz", done.chipRateHz());
    PatternExport chips = done.pattern();
    if (chips != null) {
      result
          .field("pattern", String.valueOf(pattern))
          .field("pattern_windows", chips.windows())
          .field("pattern_rate_hz", chips.tickRateHz())
          .line(
              "Wrote %d ticks at %s to %s",
              chips.ticks(), Text.quantity(chips.tickRateHz(), "Hz"), pattern);
    }
    Playback played = done.waveform();
    if (played != null) {
      long points = played.windows() * design.design().windowLength() * hold;
      double rateHz = done.chipRateHz() * hold;
      result
          .field("waveform", String.valueOf(waveform))
          .field("waveform_windows", played.windows())
          .field("waveform_rate_hz", rateHz)
          .field("clipped_samples", played.clippedSamples())
          .line("Wrote %d points at %s to %s", points, Text.quantity(rateHz, "Hz"), waveform);
    }
    return result;
  }
}
