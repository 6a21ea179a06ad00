package rakeness.cli.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import rakeness.design.Design;
import rakeness.frontend.Circuit;
import rakeness.frontend.FrontEnd;

/** The flag of every command that simulates a front end. */
public final class FrontEndOptions {
  @Option(
      names = "--frontend",
      paramLabel = "PRESET_OR_FILE",
      description = "The simulated front end: ideal (the default), typical, harsh, or a file.")
  @Nullable Path frontEnd;

  /** The file that is read, if it is one. */
  public @Nullable Path path() {
    return frontEnd;
  }

  public FrontEnd read() {
    return frontEnd == null ? FrontEnd.IDEAL : FrontEnd.named(frontEnd.toString());
  }

  /** Clocked at the design's rate, and checked against its converter before any work is done. */
  public FrontEnd readFor(Design design) {
    FrontEnd clocked = read().at(design.signal().info().sampleRateHz());
    Circuit.of(clocked, design.image());
    return clocked;
  }
}
