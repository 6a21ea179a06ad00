package rakeness.workflow.request;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import rakeness.design.Design;
import rakeness.frontend.Circuit;
import rakeness.frontend.FrontEnd;
import rakeness.support.InputException;

/** A simulated front end as a user names it: a preset or a file. */
public record FrontEndRequest(String name) {
  public static final FrontEndRequest IDEAL = new FrontEndRequest("ideal");

  /** For a job that models lanes, and no board around them. */
  public FrontEnd read() {
    FrontEnd frontEnd = FrontEnd.named(name);
    if (!frontEnd.wiring().isEmpty()) {
      throw new InputException(
          name
              + " has wiring faults, which only capture, calibrate and evaluate rehearse; take them out.");
    }
    return frontEnd;
  }

  /** Clocked at the design's rate, and checked against its converter before any work is done. */
  public FrontEnd readFor(Design design) {
    FrontEnd clocked = FrontEnd.named(name).at(design.signal().info().sampleRateHz());
    try {
      clocked.wiring().wiring(design.modulator());
    } catch (InputException e) {
      throw new InputException(name + ": " + e.getMessage(), e);
    }
    Circuit.of(clocked, design.image());
    return clocked;
  }

  public List<Path> files() {
    return Files.exists(Path.of(name)) ? List.of(Path.of(name)) : List.of();
  }
}
