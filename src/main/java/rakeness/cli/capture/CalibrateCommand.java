package rakeness.cli.capture;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.calibration.BenchCalibration;
import rakeness.calibration.CalibrationFile;
import rakeness.calibration.Calibrator;
import rakeness.calibration.KnownStimulus;
import rakeness.capture.Capture;
import rakeness.capture.CaptureFiles;
import rakeness.cli.console.Outputs;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.options.DeviceOptions;
import rakeness.design.file.DesignFile;
import rakeness.device.Device;
import rakeness.frontend.Calibration;
import rakeness.support.AtomicFile;
import rakeness.support.Feedback;
import rakeness.support.InputException;

/** Measures a front end. */
@Command(
    name = "calibrate",
    description = "Measure each lane's gain, droop, offset and noise, and the ADC's INL.",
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
      description = "How many known windows to play (default: ${DEFAULT-VALUE}).")
  int windows = KnownStimulus.DEFAULT_WINDOWS;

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

  @Mixin DeviceOptions deviceFlags;

  @Override
  public Result run(Feedback feedback) {
    InputException.requireRange(
        "--windows", windows, KnownStimulus.MIN_WINDOWS, KnownStimulus.MAX_WINDOWS);
    DesignFile design = DesignFile.read(designPath);
    if (stimulus != null) {
      refuseWith("--write-stimulus", "--output", "--capture", "--device", "--frontend", "--trace");
      Outputs.requireSeparate(new Path[] {designPath}, stimulus);
      BenchCalibration.writeStimulus(design.design(), windows, stimulus, feedback);
      return new Result()
          .field("output", stimulus.toString())
          .field("windows", windows)
          .line("Wrote %d known windows to %s", windows, stimulus);
    }
    if (output == null) {
      throw new InputException("There is nowhere to write the calibration; give -o X.cal.");
    }
    CaptureFiles captured = CaptureFiles.named(capturePath == null ? designPath : capturePath);
    Outputs.requireSeparate(
        new Path[] {designPath, deviceFlags.frontEnd.path(), captured.meta(), captured.data()},
        output);
    AtomicFile.requireWritable(output);
    CalibrationFile file =
        capturePath == null
            ? measure(design, output, feedback)
            : fit(design, captured, output, feedback);
    file.write();
    long broken = file.calibration().lanes().stream().filter(lane -> !lane.works()).count();
    if (broken > 0) {
      feedback.warn(broken + " of the lanes are dead or stuck; --calibration leaves them out.");
    }
    return CalibrationSummary.of(file).field("output", output.toString());
  }

  private CalibrationFile measure(DesignFile design, Path path, Feedback feedback) {
    try (Device device = deviceFlags.open(design.design(), feedback)) {
      Calibration calibration =
          Calibrator.measure(device, design.design().image(), windows, feedback);
      return new CalibrationFile(
          path, design.sha256(), device.name(), device.frontEnd(), calibration);
    }
  }

  private CalibrationFile fit(DesignFile design, CaptureFiles files, Path path, Feedback feedback) {
    refuseWith("--capture", "--windows", "--device", "--frontend", "--trace");
    Capture capture = Capture.open(files.meta(), feedback);
    capture.requireDesign(design);
    return new CalibrationFile(
        path,
        design.sha256(),
        capture.provenance().device(),
        capture.provenance().frontEnd(),
        BenchCalibration.fit(design.design(), capture, feedback));
  }

  private void refuseWith(String given, String... others) {
    for (String other : List.of(others)) {
      if (spec.commandLine().getParseResult().hasMatchedOption(other)) {
        throw new InputException(other + " does not go with " + given + "; leave one out.");
      }
    }
  }
}
