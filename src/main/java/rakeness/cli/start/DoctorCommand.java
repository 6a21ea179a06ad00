package rakeness.cli.start;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import rakeness.board.gateware.Gateware;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.support.DeviceException;
import rakeness.support.Feedback;
import rakeness.support.Text;
import rakeness.toolchain.BuildCache;
import rakeness.toolchain.Ice40;
import rakeness.toolchain.Programmer;
import rakeness.toolchain.Tool;
import rakeness.toolchain.Verilator;

/** Shows which external programs are there. */
@Command(
    name = "doctor",
    description = "Say which tools are installed, what they allow and what is missing.",
    footer = "%nExample:%n  rakeness doctor")
public final class DoctorCommand extends Subcommand {
  /** A program; the path is null if it is missing, and the version if it does not tell or run. */
  record Found(String name, @Nullable String path, @Nullable String version) {}

  /** Something that users do, and what it still lacks. */
  record Job(String name, boolean ready, @Nullable String remedy) {}

  private final List<Tool> unusable = new ArrayList<>();

  @Override
  public Result run(Feedback feedback) {
    String java = Runtime.version().toString();
    Result result = new Result().line("%-15s %s", "java", java);
    List<Found> tools = new ArrayList<>();
    for (Tool tool : Tool.values()) {
      Found found = find(tool, feedback);
      tools.add(found);
      result.line(
          "%-15s %-8s %s",
          found.name(),
          Objects.requireNonNullElse(found.version(), "-"),
          Objects.requireNonNullElse(found.path(), "not found"));
    }
    Path cache = BuildCache.ofUser().folder();
    result.line("%-15s %s", "build cache", cache).line("");
    List<Job> jobs = jobs();
    for (Job job : jobs) {
      result.line("%-20s %s", job.name(), job.ready() ? "ready" : job.remedy());
    }
    return result
        .field("java", java)
        .field("tools", tools)
        .field("cache", cache.toString())
        .field("jobs", jobs);
  }

  private List<Job> jobs() {
    return List.of(
        job("--device model", List.of()),
        job("--device verilator", Verilator.TOOLS),
        boardJob("--device board-sim", Verilator.TOOLS),
        boardJob("board build", Ice40.TOOLS),
        job("board flash", List.of(Programmer.installed().tool())));
  }

  private Job boardJob(String name, List<Tool> needed) {
    return Gateware.packaged()
        ? job(name, needed)
        : new Job(name, false, "needs the firmware and its processor: run 'tools/setup board'");
  }

  private Found find(Tool tool, Feedback feedback) {
    String path = tool.locate().map(Path::toString).orElse(null);
    try {
      String version = tool.version();
      if (tool == Tool.VERILATOR) {
        Verilator.requireRecent(version);
      }
      return new Found(tool.program(), path, version.isEmpty() ? null : version);
    } catch (DeviceException e) {
      unusable.add(tool);
      if (path != null) {
        feedback.warn(String.valueOf(e.getMessage()));
      }
      return new Found(tool.program(), path, null);
    }
  }

  private Job job(String name, List<Tool> needed) {
    List<String> packages =
        needed.stream().filter(unusable::contains).map(Tool::debianPackage).toList();
    String remedy = Text.format("needs the Debian packages: %s", String.join(" ", packages));
    return new Job(name, packages.isEmpty(), packages.isEmpty() ? null : remedy);
  }
}
