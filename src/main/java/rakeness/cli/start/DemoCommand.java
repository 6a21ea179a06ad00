package rakeness.cli.start;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import rakeness.cli.capture.CaptureCommand;
import rakeness.cli.capture.ReconstructCommand;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.files.SynthCommand;
import rakeness.design.Design;
import rakeness.design.GeneratorKind;
import rakeness.design.file.DesignFile;
import rakeness.design.plan.DesignRequest;
import rakeness.design.plan.Designer;
import rakeness.design.training.TrainingFiles;
import rakeness.signal.io.ReadOptions;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;
import rakeness.support.Workers;
import rakeness.toolchain.Verilator;

/** Runs the whole chain on synthetic ECG. */
@Command(
    name = "demo",
    description = "Take synthetic ECG through the whole chain, with i.i.d. and with rakeness rows.",
    footer = "%nExample:%n  rakeness demo -o rakeness-demo")
public final class DemoCommand extends Subcommand {
  private static final int WINDOW_LENGTH = 256;
  private static final int LANES = 32;
  private static final List<GeneratorKind> GENERATORS =
      List.of(GeneratorKind.IID, GeneratorKind.LPF, GeneratorKind.OPTIMIZED);

  private record Row(String generator, double rakeness, double arsnrDb, String report) {}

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
    String used = device == null ? defaultDevice(feedback) : device;
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw InputException.cannotWrite(folder, e);
    }
    Path training = file("train.csv");
    call(new SynthCommand.Ecg(), feedback, "--seconds", 300, "--seed", 1, "-o", training);
    call(new SynthCommand.Ecg(), feedback, "--seconds", 60, "--seed", 2, "-o", file("test.csv"));
    Workers workers = Workers.allCores();
    TrainingFiles files = TrainingFiles.list(List.of(training), ReadOptions.DEFAULTS, feedback);
    Designer designer = Designer.sketch(files.read(WINDOW_LENGTH, feedback), 0, workers, feedback);
    Result result =
        new Result()
            .field("device", used)
            .line(
                "Synthetic ECG, %d measurements of %d samples, on %s:", LANES, WINDOW_LENGTH, used)
            .line("  %-10s %9s %9s", "rows", "rakeness", "ARSNR dB");
    List<Row> rows = new ArrayList<>();
    for (GeneratorKind generator : GENERATORS) {
      Design design = designer.design(DesignRequest.of(LANES, generator), workers, feedback);
      Row row = tryOut(design, used, feedback);
      rows.add(row);
      result.line("  %-10s %9.5f %9.2f", row.generator, row.rakeness, row.arsnrDb);
    }
    String report = rows.get(rows.size() - 1).report;
    return result.field("designs", rows).field("report", report).line("Report: %s", report);
  }

  private static String defaultDevice(Feedback feedback) {
    if (Verilator.available()) {
      return "verilator";
    }
    feedback.warn("Verilator, make or g++ is missing, so the demo uses the Java model instead.");
    return "model";
  }

  private Row tryOut(Design design, String used, Feedback feedback) {
    String name = Text.name(design.generator());
    Path saved = DesignFile.write(file(name + ".design"), design).path();
    Path input = file("test.csv");
    Path report = file(name + ".html");
    call(
        new CaptureCommand(),
        feedback,
        saved,
        "--device",
        used,
        "--input",
        input,
        "-o",
        file(name),
        "--force");
    JsonNode scores =
        call(
            new ReconstructCommand(),
            feedback,
            file(name + ".sigmf-meta"),
            "--design=" + saved,
            "--output=" + file(name + ".csv"),
            "--reference=" + input,
            "--report=" + report);
    double rakeness = design.raking(design.realized()).rakeness();
    return new Row(name, rakeness, scores.path("arsnr_db").asDouble(), report.toString());
  }

  private Path file(String name) {
    return folder.toAbsolutePath().resolve(name);
  }

  private static JsonNode call(Subcommand command, Feedback feedback, Object... arguments) {
    new CommandLine(command)
        .parseArgs(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return command.run(feedback).fields();
  }
}
