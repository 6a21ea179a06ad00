package rakeness.cli.design;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.design.file.DesignFile;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.workflow.BundleJob;
import rakeness.workflow.ExportJob;

/** Writes a design's matrices for other tools. */
@Command(
    name = "export",
    description =
        "Write a design and a capture as one .mat or .npz, or single matrices as .npy or .csv.",
    footer =
        "%nExamples:%n  rakeness export ecg.design --capture run -o run.mat%n"
            + "  rakeness export ecg.design --matrix rows.npy --optimum optimum.csv")
public final class ExportCommand extends Subcommand {

  @Parameters(paramLabel = "X.design", description = "The design.")
  Path designPath;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "F.mat|F.npz",
      description = "One file with the rows, the steps, the prior and any capture.")
  @Nullable Path output;

  @Option(
      names = "--capture",
      paramLabel = "NAME",
      description = "Add this capture's measurements, in the signal's unit.")
  @Nullable Path capture;

  @Option(
      names = "--calibration",
      paramLabel = "X.cal",
      description = "Correct the rows and the measurements by this calibration.")
  @Nullable Path calibration;

  @Option(names = "--matrix", paramLabel = "F", description = "The first window's M x N symbols.")
  @Nullable Path matrix;

  @Option(
      names = "--windows",
      paramLabel = "K",
      description = "Make the matrix K x M x N, for the first K windows.")
  @Nullable Integer windows;

  @Option(
      names = "--optimum",
      paramLabel = "F",
      description = "The optimal N x N correlation, with unit trace.")
  @Nullable Path optimum;

  @Option(
      names = "--realized",
      paramLabel = "F",
      description = "The generator's own N x N correlation, with unit trace.")
  @Nullable Path realized;

  @Option(
      names = "--table",
      paramLabel = "F",
      description = "A symbol table. Each row is a probability, then its symbols.")
  @Nullable Path table;

  @Option(
      names = "--table-index",
      paramLabel = "K",
      description = "Which of several tables, as inspect numbers them (default: 0).")
  @Nullable Integer tableIndex;

  @Override
  public Result run(Feedback feedback) {
    Result result = new Result();
    if (output != null) {
      if (Stream.of(matrix, windows, optimum, realized, table, tableIndex)
          .anyMatch(Objects::nonNull)) {
        throw new InputException(
            "-o writes one file of its own; export single matrices with another command.");
      }
      List<String> variables =
          new BundleJob(DesignFile.read(designPath), capture, calibration, output).run(feedback);
      return result
          .field("output", output.toString())
          .field("variables", variables)
          .line("Wrote %s to %s", String.join(", ", variables), output);
    }
    if (capture != null || calibration != null) {
      throw new InputException(
          "There is nowhere to write the measurements; give -o F.mat or -o F.npz.");
    }
    for (ExportJob.Written each :
        new ExportJob(
                DesignFile.read(designPath), matrix, windows, optimum, realized, table, tableIndex)
            .run(feedback)) {
      result
          .field(each.name(), each.path().toString())
          .line("Wrote %s to %s", each.name(), each.path());
    }
    return result;
  }
}
