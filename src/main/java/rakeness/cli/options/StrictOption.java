package rakeness.cli.options;

import java.util.List;
import picocli.CommandLine.Option;
import rakeness.cli.console.Result;
import rakeness.diagnosis.Finding;

/** The flag of every command that checks the codes on its way. */
public final class StrictOption {
  /** The exit status when the hardware has a fault. */
  public static final int FAULT_FOUND = 4;

  @Option(
      names = "--strict",
      description = "Exit with status 4 if the codes show a hardware fault.")
  boolean strict;

  /** Adds the findings, which have been given as notes already. */
  public Result report(Result result, List<Finding> findings) {
    result.field("findings", findings);
    return strict && !findings.isEmpty() ? result.status(FAULT_FOUND) : result;
  }
}
