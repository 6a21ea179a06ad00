package rakeness.cli.board;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import rakeness.board.SelfTest;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.support.Feedback;
import rakeness.workflow.board.BoardAccess;

/** Tests a board against known answers. */
@Command(
    name = "selftest",
    description = "Test a board's link, memory, integrators and generators, and time them.",
    footer = "%nExample:%n  rakeness board selftest /dev/ttyUSB1")
final class BoardSelftestCommand extends Subcommand {
  @Mixin BoardChoice choice;

  @Override
  public Result run(Feedback feedback) {
    BoardAccess board = choice.access();
    return describe(board.name(), board.selfTest(feedback));
  }

  private static Result describe(String name, List<SelfTest.Check> checks) {
    boolean passed = checks.stream().allMatch(SelfTest.Check::passed);
    Result result =
        new Result().field("device", name).field("passed", passed).field("checks", checks);
    for (SelfTest.Check check : checks) {
      result.line("%-4s %-15s %s", check.passed() ? "ok" : "FAIL", check.name(), check.detail());
      if (!check.passed()) {
        result.line("     Likely cause: %s.", check.likelyCause());
      }
    }
    return result.status(passed ? DONE : DEVICE_FAILED);
  }
}
