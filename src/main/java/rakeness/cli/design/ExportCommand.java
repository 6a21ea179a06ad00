package rakeness.cli.design;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.design.file.DesignFile;
import rakeness.support.Feedback;
import rakeness.workflow.ExportJob;

/** Writes a design's matrices for other tools. */
@Command(
    name = "export",
    description = "Write a design's matrices as .npy or .csv.",
    footer = "%nExample:%n  rakeness export ecg.design --matrix rows.npy --optimum optimum.csv")
public final class ExportCommand extends Subcommand {

  @Parameters(paramLabel = "X.design", description = "The design.")
  Path designPath;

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
