package rakeness.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import rakeness.calibration.CalibrationFile;
import rakeness.design.DesignFile;
import rakeness.frontend.Readout;
import rakeness.support.Feedback;

/** The flag of every command that decodes what a front end measured. */
final class CalibrationOptions {
  @Option(
      names = "--calibration",
      paramLabel = "X.cal",
      description = "Decode with the lanes' responses and noise as 'calibrate' measured them.")
  @Nullable Path path;

  /** Takes the settings of the simulated front end that gave the codes, if it was one. */
  Readout readout(DesignFile design, List<String> frontEnd, Feedback feedback) {
    if (path == null) {
      if (!frontEnd.isEmpty()) {
        feedback.warn(
            "The front end is not ideal, and is decoded as if it were; 'rakeness calibrate' and"
                + " --calibration would correct for it.");
      }
      return design.design().readout();
    }
    CalibrationFile file = CalibrationFile.read(path);
    Readout readout = design.design().readout(file.forDesign(design));
    if (!file.frontEnd().equals(frontEnd)) {
      feedback.warn(path + " was measured on another front end than the one that gave the codes.");
    }
    return readout;
  }
}
