package rakeness.cli.files;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.options.InputOptions;
import rakeness.signal.SampleSink;
import rakeness.signal.SampleSource;
import rakeness.signal.SignalInfo;
import rakeness.signal.SignalSummary;
import rakeness.signal.io.Signals;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/** Writes one channel of a signal file in another format. */
@Command(
    name = "convert",
    description = "Write one channel of a signal file in another format, in the file's own unit.",
    footer = "%nExample:%n  rakeness convert 100.hea --channel MLII -o 100.npy")
public final class ConvertCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "A signal file, or a folder of PNG images.")
  Path input;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description =
          "The file to write: .npy, .csv, .hea, .edf, .bdf, .wav, .mat, .png or a folder.")
  Path output;

  @Option(
      names = "--from",
      paramLabel = "INDEX",
      description = "The first sample, window or image to write, counted from 0.")
  long from;

  @Option(
      names = "--to",
      paramLabel = "INDEX",
      description = "The sample, window or image to stop before (default: the end).")
  @Nullable Long to;

  @Mixin InputOptions inputOptions;

  @Override
  public Result run(Feedback feedback) {
    try (SampleSource source = Signals.open(input, inputOptions.toReadOptions(), feedback)) {
      SignalInfo info = source.info();
      long frames = source.length() / info.frameLength();
      long end = to == null ? frames : to;
      if (from < 0 || from >= end || end > frames) {
        throw new InputException(
            Text.format(
                "%s has no range from %d to %d; give --from and --to between 0 and %d.",
                input, from, end, frames));
      }
      if (Signals.isSame(input, output)) {
        throw new InputException(
            output + " is the input, whose other contents would be lost; give another name.");
      }
      SignalSummary summary;
      try (SampleSink sink = Signals.create(output, info, feedback);
          Feedback.Task task = feedback.task("Converting", end * info.frameLength())) {
        SignalSummary.of(source, from * info.frameLength(), null, task);
        summary = SignalSummary.of(source, (end - from) * info.frameLength(), sink, task);
        sink.commit();
      }
      return new Result()
          .field("output", output.toString())
          .field("channel", info.channel())
          .field("unit", info.unit())
          .field("sample_rate_hz", info.sampleRateHz())
          .field("frame_shape", info.frameShape())
          .field("samples", summary.samples())
          .field("missing_samples", summary.missing())
          .line("Wrote %s: %s", output, SignalInspection.describe(info, summary));
    }
  }
}
