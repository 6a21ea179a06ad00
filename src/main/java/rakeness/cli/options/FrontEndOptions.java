package rakeness.cli.options;

import picocli.CommandLine.Option;
import rakeness.workflow.request.FrontEndRequest;

/** The flag of every command that simulates a front end. */
public final class FrontEndOptions {
  @Option(
      names = "--frontend",
      paramLabel = "PRESET_OR_FILE",
      description = "The simulated front end: ideal (the default), typical, harsh, or a file.")
  String frontEnd = FrontEndRequest.IDEAL.name();

  public FrontEndRequest request() {
    return new FrontEndRequest(frontEnd);
  }
}
