package rakeness.cli.start;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.support.Feedback;
import rakeness.workflow.DemoJob;

/** Runs the whole chain on synthetic ECG. */
@Command(
    name = "demo",
    description = "Take synthetic ECG through the whole chain, with i.i.d. and with rakeness rows.",
    footer = "%nExample:%n  rakeness demo -o rakeness-demo")
public final class DemoCommand extends Subcommand {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The folder for the demo's files (default: rakeness-demo).")
  Path folder = Path.of("rakeness-demo");

  @Option(
      names = "--device",
      paramLabel = "D",
      description = "verilator (the default, where it is installed), model, board-sim or a port.")
  @Nullable String device;

  @Override
  public Result run(Feedback feedback) {
    DemoJob.Outcome done = new DemoJob(folder, device).run(feedback);
    Result result =
        new Result()
            .fields(done)
            .line(
                "Synthetic ECG, %d measurements of %d samples, on %s:",
                DemoJob.LANES, DemoJob.WINDOW_LENGTH, done.device())
            .line("  %-10s %9s %9s", "rows", "rakeness", "ARSNR dB");
    List<DemoJob.Row> rows = done.designs();
    rows.forEach(
        row -> result.line("  %-10s %9.5f %9.2f", row.generator(), row.rakeness(), row.arsnrDb()));
    String report = rows.get(rows.size() - 1).report();
    return result.field("report", report).line("Report: %s", report);
  }
}
