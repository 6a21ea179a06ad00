package rakeness.cli.capture;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.capture.CaptureFiles;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.options.DeviceOptions;
import rakeness.cli.options.InputOptions;
import rakeness.design.file.DesignFile;
import rakeness.signal.io.ReadOptions;
import rakeness.support.Feedback;
import rakeness.view.Viewing;
import rakeness.workflow.CaptureJob;
import rakeness.workflow.request.SignalInput;
import rakeness.workflow.watch.ViewJob;

/** Runs a design on a device, and saves its measurements. */
@Command(
    name = "capture",
    description = "Run a design on a device, and save its measurements as SigMF.",
    footer =
        "%nExamples:%n  rakeness capture ecg.design --device verilator --input 100.hea"
            + " --channel MLII -o run%n  rakeness capture ecg.design --device /dev/ttyUSB1 --path ad1"
            + " --duration 60 --view -o live")
public final class CaptureCommand extends Subcommand {
  @Parameters(paramLabel = "X.design", description = "The design to run.")
  Path designPath;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "NAME",
      description = "Writes NAME.sigmf-meta and NAME.sigmf-data.")
  Path output;

  @Option(
      names = "--input",
      paramLabel = "FILE",
      description =
          "The signal to play into the converter, or - for standard input. A board's --path may give it one instead.")
  @Nullable Path input;

  @Option(names = "--windows", paramLabel = "K", description = "Stop after this many windows.")
  @Nullable Long windows;

  @Option(
      names = "--duration",
      paramLabel = "SECONDS",
      description = "Stop after this much signal. Ctrl-C also ends a capture in good order.")
  @Nullable Double seconds;

  @Option(names = "--force", description = "Replace a capture of the same name.")
  boolean force;

  @Option(names = "--view", description = "Show the capture in a browser as it runs.")
  boolean view;

  @Mixin ViewOptions viewOptions;
  @Mixin DeviceOptions deviceOptions;
  @Mixin InputOptions inputOptions;

  @Override
  public Result run(Feedback feedback) {
    ReadOptions options = inputOptions.toReadOptions();
    if (input == null && options.channel() != null) {
      deviceOptions.request().requireChannel(options.channel(), feedback);
    }
    CaptureJob job =
        new CaptureJob(
            DesignFile.read(designPath),
            deviceOptions.request(),
            SignalInput.ofNullable(input, options),
            options.rateHz(),
            windows,
            seconds,
            CaptureFiles.named(output),
            force);
    if (!view) {
      viewOptions.requireNone();
      return CaptureSummary.written(job.run(new CaptureJob.Watcher() {}, true, feedback));
    }
    Viewing viewing =
        new Viewing(
            ViewJob.of(job, viewOptions.decoding()),
            viewOptions.port,
            url -> feedback.warn("The view is at " + url));
    return CaptureSummary.written(
        viewing.during(
            (watcher, notes) -> job.run(watcher, true, notes), isOnTerminal(), feedback));
  }
}
