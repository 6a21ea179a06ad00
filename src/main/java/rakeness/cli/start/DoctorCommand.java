package rakeness.cli.start;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.support.Feedback;
import rakeness.workflow.DoctorJob;

/** Shows which external programs are there. */
@Command(
    name = "doctor",
    description = "Say which tools are installed, what they allow and what is missing.",
    footer = "%nExample:%n  rakeness doctor")
public final class DoctorCommand extends Subcommand {
  @Override
  public Result run(Feedback feedback) {
    String java = Runtime.version().toString();
    Result result = new Result().line("%-15s %s", "java", java);
    DoctorJob doctor = new DoctorJob(feedback);
    for (DoctorJob.Found found : doctor.tools()) {
      result.line(
          "%-15s %-8s %s",
          found.name(),
          Objects.requireNonNullElse(found.version(), "-"),
          Objects.requireNonNullElse(found.path(), "not found"));
    }
    Path cache = doctor.cache();
    result.line("%-15s %s", "build cache", cache).line("");
    List<DoctorJob.Job> jobs = doctor.jobs();
    for (DoctorJob.Job job : jobs) {
      result.line("%-20s %s", job.name(), job.ready() ? "ready" : job.remedy());
    }
    return result
        .field("java", java)
        .field("tools", doctor.tools())
        .field("cache", cache.toString())
        .field("jobs", jobs);
  }
}
