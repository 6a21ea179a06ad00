package rakeness.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.design.DesignFile;
import rakeness.design.DesignRequest;
import rakeness.design.Designer;
import rakeness.design.GeneratorKind;
import rakeness.design.TrainingFiles;
import rakeness.numeric.Matrix;
import rakeness.support.AtomicFile;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Workers;

/** Designs a converter for a class of signals. */
@Command(
    name = "design",
    description = "Design a converter's rows, ranges and decoder from sample signals.",
    footer = "%nExample:%n  rakeness design recordings/ --channel MLII -n 256 -m 64 -o ecg.design")
final class DesignCommand extends Subcommand {
  /** Whether windows share their rows. */
  enum Rows {
    FIXED,
    FRESH
  }

  @Parameters(paramLabel = "FILE_OR_DIR", description = "Sample signals, or folders of them.")
  List<Path> signals = new ArrayList<>();

  @Option(
      names = "-n",
      paramLabel = "N",
      description = "Samples in a window, up to 1024. Images and rows bring their own.")
  @Nullable Integer windowLength;

  @Option(
      names = "-m",
      required = true,
      paramLabel = "M",
      description = "Measurements of a window, one per lane, up to N and 512.")
  int lanes;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "X.design",
      description = "The design to write.")
  Path output;

  @Option(
      names = "--generator",
      paramLabel = "NAME",
      description = "How the rows are made: lpf (the default) or iid.")
  GeneratorKind generator = GeneratorKind.LPF;

  @Option(
      names = "--rows",
      paramLabel = "fixed|fresh",
      description = "The same rows in every window (the default), or new ones.")
  Rows rows = Rows.FIXED;

  @Option(
      names = "--r",
      paramLabel = "R",
      description = "The bound on self-rakeness, from 1/N (white rows) to 1.")
  @Nullable Double r;

  @Option(names = "--adc-bits", paramLabel = "B", description = "The ADC's bits (default: 12).")
  int adcBits = DesignRequest.DEFAULT_ADC_BITS;

  @Option(
      names = "--peak",
      paramLabel = "VALUE",
      description = "The largest input to allow for, in the signal's unit (default: the samples').")
  @Nullable Double peak;

  @Option(names = "--seed", paramLabel = "S", description = "Picks the random rows (default: 0).")
  int seed;

  @Mixin StatisticsOptions statistics;
  @Mixin InputOptions inputOptions;
  @Mixin ThreadOptions threads;

  @Override
  Result run(Feedback feedback) {
    DesignRequest request =
        new DesignRequest(lanes, generator, r, rows == Rows.FRESH, adcBits, seed, peak);
    if (windowLength != null) {
      request.check(windowLength);
    }
    Outputs.requireSeparate(signals.toArray(new Path[0]), output);
    AtomicFile.requireWritable(output);
    Workers workers = threads.workers();
    Designer designer =
        signals.isEmpty() ? assume(request, feedback) : learn(request, workers, feedback);
    DesignFile file = DesignFile.write(output, designer.design(request, workers, feedback));
    return DesignSummary.of(file).field("output", output.toString());
  }

  private Designer assume(DesignRequest request, Feedback feedback) {
    Matrix correlation = statistics.read(windowLength, inputOptions.rateHz, feedback);
    if (correlation == null) {
      throw new InputException(
          "There is nothing to design for; give signals, --correlation or --psd.");
    }
    request.check(correlation.rows());
    return Designer.assume(statistics.info(inputOptions.toReadOptions()), correlation, seed);
  }

  private Designer learn(DesignRequest request, Workers workers, Feedback feedback) {
    TrainingFiles files = TrainingFiles.list(signals, inputOptions.toReadOptions(), feedback);
    int length = files.windowLength(windowLength);
    request.check(length);
    Matrix correlation = statistics.read(length, files.info().sampleRateHz(), feedback);
    Designer designer = Designer.learn(files.read(length, feedback), seed, workers, feedback);
    return correlation == null ? designer : designer.matching(correlation);
  }
}
