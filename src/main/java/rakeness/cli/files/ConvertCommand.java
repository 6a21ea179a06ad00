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
import rakeness.signal.SignalInfo;
import rakeness.support.Feedback;
import rakeness.workflow.ConvertJob;
import rakeness.workflow.request.SignalInput;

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
    ConvertJob.Outcome done =
        new ConvertJob(output)
            .run(new SignalInput.InFile(input, inputOptions.toReadOptions()), from, to, feedback);
    return describe(output, done)
        .field("channel", done.info().channel())
        .field("missing_samples", done.summary().missing());
  }

  static Result describe(Path output, ConvertJob.Outcome done) {
    SignalInfo info = done.info();
    return new Result()
        .field("output", output.toString())
        .field("unit", info.unit())
        .field("sample_rate_hz", info.sampleRateHz())
        .field("frame_shape", info.frameShape())
        .field("samples", done.summary().samples())
        .line("Wrote %s: %s", output, SignalInspection.describe(info, done.summary()));
  }
}
