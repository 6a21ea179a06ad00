package rakeness.cli.options;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import rakeness.calibration.CalibrationFile;
import rakeness.capture.Provenance;
import rakeness.design.file.DesignFile;
import rakeness.device.Device;
import rakeness.frontend.Calibration;
import rakeness.frontend.Readout;
import rakeness.support.Feedback;

/** The flag of every command that decodes what a front end measured. */
public final class CalibrationOptions {
  @Option(
      names = "--calibration",
      paramLabel = "X.cal",
      description = "Decode with the lanes' responses and noise as 'calibrate' measured them.")
  public @Nullable Path path;

  public Readout readout(DesignFile design, Device device, Feedback feedback) {
    return readout(design, device.frontEnd(), 0, feedback);
  }

  public Readout readout(DesignFile design, Provenance capture, Feedback feedback) {
    return readout(design, capture.frontEnd(), capture.noiseCodes(), feedback);
  }

  private Readout readout(
      DesignFile design, List<String> frontEnd, double noiseCodes, Feedback feedback) {
    if (path == null) {
      if (!frontEnd.isEmpty()) {
        feedback.warn(
            "The front end is not ideal, and is decoded as if it were; 'rakeness calibrate' and"
                + " --calibration would correct for it.");
      }
      return design.design().readout(Calibration.nominal(design.design().image(), noiseCodes));
    }
    CalibrationFile file = CalibrationFile.read(path);
    Readout readout = design.design().readout(file.forDesign(design));
    if (!file.frontEnd().equals(frontEnd)) {
      feedback.warn(path + " was measured on another front end than the one that gave the codes.");
    }
    return readout;
  }
}
