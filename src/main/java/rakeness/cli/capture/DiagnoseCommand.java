package rakeness.cli.capture;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.options.InputOptions;
import rakeness.cli.options.StrictOption;
import rakeness.design.file.DesignFile;
import rakeness.diagnosis.Verdict;
import rakeness.support.Feedback;
import rakeness.workflow.DiagnoseJob;
import rakeness.workflow.request.SignalInput;

/** Names the faults of the hardware that made a capture. */
@Command(
    name = "diagnose",
    description =
        "Name the faults of the hardware that made a capture. Exits with 4 if it has any.",
    footer =
        "%nExamples:%n  rakeness diagnose run.sigmf-meta --design ecg.design%n"
            + "  rakeness diagnose run.sigmf-meta --design ecg.design --stimulus 100.hea --channel MLII")
public final class DiagnoseCommand extends Subcommand {
  @Parameters(paramLabel = "NAME.sigmf-meta", description = "The capture.")
  Path capturePath;

  @Option(
      names = "--design",
      required = true,
      paramLabel = "X.design",
      description = "The design that it was captured with.")
  Path designPath;

  @Option(
      names = "--stimulus",
      paramLabel = "FILE",
      description = "The signal that was played. It shows more faults, from fewer windows.")
  @Nullable Path stimulus;

  @Option(
      names = "--calibration",
      paramLabel = "X.cal",
      description = "Report only what this calibration does not undo.")
  @Nullable Path calibration;

  @Mixin InputOptions inputOptions;

  @Override
  public Result run(Feedback feedback) {
    SignalInput played = SignalInput.ofNullable(stimulus, inputOptions.toReadOptions());
    Verdict verdict =
        new DiagnoseJob(capturePath, DesignFile.read(designPath), played, calibration)
            .run(feedback);
    Result result =
        new Result()
            .field("findings", verdict.findings())
            .field("windows_needed", verdict.windowsNeeded())
            .field("doubt", verdict.doubt())
            .field("limit", verdict.limit())
            .field("lane_misfit", verdict.misfit());
    verdict.findings().forEach(finding -> result.line("%s", finding.message()));
    if (verdict.findings().isEmpty() && verdict.doubt().isEmpty() && verdict.windowsNeeded() == 0) {
      result.line("No fault was found.");
    }
    verdict.warnOfLimits(text -> result.line("%s", text));
    if (verdict.windowsNeeded() > 0) {
      feedback.warn("This is no verdict on the lanes. " + verdict.limit());
    }
    if (stimulus == null) {
      result.line(
          "Faults in the chips' timing, and a sign that all lanes share, show only with --stimulus.");
    }
    if (!verdict.wiring().isStraight() && calibration == null) {
      result.line(
          "Until the board is reworked, 'rakeness calibrate' undoes its wiring; %s.",
          verdict.needsStimulus()
              ? "--blind cannot see this fault"
              : "with --blind it needs only this capture");
    }
    return result.status(verdict.findings().isEmpty() ? DONE : StrictOption.FAULT_FOUND);
  }
}
