package rakeness.cli.capture;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.calibration.CalibrationFile;
import rakeness.calibration.KnownStimulus;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.options.DeviceOptions;
import rakeness.design.file.DesignFile;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Workers;
import rakeness.workflow.CalibrateJob;

/** Measures a front end. */
@Command(
    name = "calibrate",
    description =
        "Measure the wiring, each lane's gain, droop, offset and noise, and the ADC's INL.",
    footer =
        "%nExample:%n  rakeness calibrate ecg.design --device verilator --frontend harsh -o ecg.cal")
public final class CalibrateCommand extends Subcommand {
  @Parameters(paramLabel = "X.design", description = "The design that the front end runs.")
  Path designPath;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "X.cal",
      description = "The calibration to write.")
  @Nullable Path output;

  @Option(
      names = "--windows",
      paramLabel = "K",
      description =
          "How many known windows to play (default: "
              + KnownStimulus.DEFAULT_WINDOWS
              + ", and "
              + KnownStimulus.MIN_WINDOWS
              + " in SPICE).")
  @Nullable Integer windows;

  @Option(
      names = "--write-stimulus",
      paramLabel = "FILE",
      description = "Only write the known windows as a signal file, to be played on a bench.")
  @Nullable Path stimulus;

  @Option(
      names = "--capture",
      paramLabel = "NAME",
      description = "Fit a capture of that file, in place of running a device.")
  @Nullable Path capturePath;

  @Option(
      names = "--blind",
      description = "Take --capture as an ordinary capture, of a signal that is not known.")
  boolean blind;

  @Mixin DeviceOptions deviceOptions;

  @Override
  public Result run(Feedback feedback) {
    if (blind && capturePath == null) {
      throw new InputException("--blind needs a capture; give --capture NAME.");
    }
    DesignFile design = DesignFile.read(designPath);
    if (stimulus != null) {
      refuseWith("--write-stimulus", "--output", "--capture");
      int count = Objects.requireNonNullElse(windows, KnownStimulus.DEFAULT_WINDOWS);
      new CalibrateJob(design, stimulus).writeStimulus(count, feedback);
      return new Result()
          .field("output", stimulus.toString())
          .field("windows", count)
          .line("Wrote %d known windows to %s", count, stimulus);
    }
    if (output == null) {
      throw new InputException("There is nowhere to write the calibration; give -o X.cal.");
    }
    if (capturePath != null) {
      refuseWith("--capture", "--windows");
    }
    CalibrateJob job = new CalibrateJob(design, output);
    CalibrationFile file =
        capturePath == null
            ? job.measure(deviceOptions.request(), windows, feedback)
            : blind
                ? job.fitBlind(capturePath, Workers.allCores(), feedback)
                : job.fit(capturePath, feedback);
    return CalibrationSummary.of(file).field("output", output.toString());
  }

  /** Refuses these flags, and those that name a device. */
  private void refuseWith(String given, String... others) {
    List<String> unused = new ArrayList<>(List.of(others));
    unused.addAll(
        List.of("--device", "--frontend", "--trace", "--lane", "--hdl", "--program", "--slurm"));
    for (String other : unused) {
      if (spec.commandLine().getParseResult().hasMatchedOption(other)) {
        throw new InputException(other + " does not go with " + given + "; leave one out.");
      }
    }
  }
}
