package rakeness.cli.design;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.options.ConverterOptions;
import rakeness.cli.options.FrontEndOptions;
import rakeness.cli.options.InputOptions;
import rakeness.cli.options.ThreadOptions;
import rakeness.design.GeneratorKind;
import rakeness.design.plan.DesignRequest;
import rakeness.experiment.Selection;
import rakeness.signal.io.ReadOptions;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.workflow.DesignJob;
import rakeness.workflow.request.MatrixRequest;

/** Designs a converter for a class of signals. */
@Command(
    name = "design",
    description = "Design a converter's rows, ranges and decoder from sample signals.",
    footer = "%nExample:%n  rakeness design recordings/ --channel MLII -n 256 -m 64 -o ecg.design")
public final class DesignCommand extends Subcommand {
  @Parameters(paramLabel = "FILE_OR_DIR", description = "Sample signals, or folders of them.")
  List<Path> signals = new ArrayList<>();

  @Option(
      names = "-m",
      paramLabel = "M",
      description = "Measurements of a window, one per lane, up to N and 512.")
  int lanes = MatrixRequest.ANY_LANES;

  @Option(
      names = "--matrix",
      paramLabel = "FILE",
      description = "Your own M x N rows, as .npy, .mat or .csv, in place of -m and a generator.")
  @Nullable Path matrix;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "X.design",
      description = "The design to write.")
  Path output;

  @Option(
      names = "--generator",
      paramLabel = "NAME",
      description = "iid, lpf, table, clipped, optimized, or auto (the default), which tries them.")
  String generator = GeneratorKind.AUTO;

  @Option(
      names = "--r",
      paramLabel = "R",
      description = "The bound on self-rakeness, from 1/N (white rows) to 1.")
  @Nullable Double r;

  @Option(names = "--adc-bits", paramLabel = "B", description = "The ADC's bits (default: 12).")
  int adcBits = DesignRequest.DEFAULT_ADC_BITS;

  @Mixin ConverterOptions converter;
  @Mixin StatisticsOptions statistics;
  @Mixin FrontEndOptions frontEndOptions;
  @Mixin InputOptions inputOptions;
  @Mixin ThreadOptions threads;

  @Override
  public Result run(Feedback feedback) {
    if (matrix == null && lanes == MatrixRequest.ANY_LANES) {
      throw new InputException(
          "The number of measurements is missing; give -m M, or your own rows with --matrix.");
    }
    ReadOptions options = inputOptions.toReadOptions();
    DesignJob job =
        new DesignJob(
            converter.request(),
            lanes,
            generator,
            r,
            adcBits,
            frontEndOptions.request(),
            output,
            threads.workers());
    DesignJob.Outcome made =
        (matrix == null ? job : job.with(MatrixRequest.read(matrix, options, feedback)))
            .run(signals, statistics.files(), options, feedback);
    Result result = DesignSummary.of(made.file()).field("output", output.toString());
    if (made.selection() != null) {
      DesignSummary.withSelection(result, made.selection());
    } else {
      result
          .field("validated_on", made.scored().validatedOn())
          .line("Tried with the mixture decoder on %s:", made.scored().validatedOn());
    }
    Selection.Trial chosen = made.scored().chosen();
    chosen.comparison().describe().forEach(line -> result.line("%s", line));
    return result.field("arsnr_db", chosen.arsnrDb()).fields(chosen.comparison());
  }
}
