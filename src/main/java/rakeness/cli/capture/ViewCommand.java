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
import rakeness.cli.options.InputOptions;
import rakeness.design.file.DesignFile;
import rakeness.support.Feedback;
import rakeness.view.Viewing;
import rakeness.workflow.watch.ViewJob;

/** Serves the page of a capture. */
@Command(
    name = "view",
    description = "Show a capture in a browser, finished or still running, until Ctrl-C.",
    footer = "%nExample:%n  rakeness view run.sigmf-meta --design ecg.design --reference 100.hea")
public final class ViewCommand extends Subcommand {
  @Parameters(paramLabel = "NAME.sigmf-meta", description = "The capture.")
  Path capturePath;

  @Option(
      names = "--design",
      required = true,
      paramLabel = "X.design",
      description = "The design that it was captured with.")
  Path designPath;

  @Option(
      names = "--reference",
      paramLabel = "FILE",
      description =
          "The original signal, to show beside it. It is read as the capture's input was.")
  @Nullable Path reference;

  @Mixin ViewOptions view;
  @Mixin InputOptions inputOptions;

  @Override
  public Result run(Feedback feedback) {
    ViewJob job =
        new ViewJob(
            CaptureFiles.named(capturePath),
            DesignFile.read(designPath),
            view.decoding(),
            reference == null
                ? null
                : ViewJob.Reference.inFile(reference, inputOptions.toReadOptions()));
    new Viewing(
            job,
            view.port,
            url ->
                announce(
                    new Result().field("url", url).line("The view is at %s until Ctrl-C.", url)))
        .untilStopped(feedback);
    return new Result();
  }
}
