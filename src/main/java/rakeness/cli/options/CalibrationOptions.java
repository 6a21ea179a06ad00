package rakeness.cli.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag of every command that decodes what a front end measured. */
public final class CalibrationOptions {
  @Option(
      names = "--calibration",
      paramLabel = "X.cal",
      description = "Decode with the lanes' responses and noise as 'calibrate' measured them.")
  public @Nullable Path path;
}
