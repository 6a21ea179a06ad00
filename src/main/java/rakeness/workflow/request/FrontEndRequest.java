package rakeness.workflow.request;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import rakeness.design.Design;
import rakeness.frontend.Circuit;
import rakeness.frontend.FrontEnd;

/** A simulated front end as a user names it: a preset or a file. */
public record FrontEndRequest(String name) {
  public static final FrontEndRequest IDEAL = new FrontEndRequest("ideal");

  public FrontEnd read() {
    return FrontEnd.named(name);
  }

  /** Clocked at the design's rate, and checked against its converter before any work is done. */
  public FrontEnd readFor(Design design) {
    FrontEnd clocked = read().at(design.signal().info().sampleRateHz());
    Circuit.of(clocked, design.image());
    return clocked;
  }

  public List<Path> files() {
    return Files.exists(Path.of(name)) ? List.of(Path.of(name)) : List.of();
  }
}
