package rakeness.cli.design;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.chips.synthesis.TableSynthesis;
import rakeness.cli.console.Outputs;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.options.ConverterOptions;
import rakeness.cli.options.FrontEndOptions;
import rakeness.cli.options.InputOptions;
import rakeness.cli.options.ThreadOptions;
import rakeness.design.GeneratorKind;
import rakeness.design.Shape;
import rakeness.design.file.DesignFile;
import rakeness.design.plan.DesignRequest;
import rakeness.design.plan.Designer;
import rakeness.design.training.TrainingFiles;
import rakeness.experiment.Candidates;
import rakeness.experiment.Selection;
import rakeness.frontend.FrontEnd;
import rakeness.numeric.Matrix;
import rakeness.signal.SignalInfo;
import rakeness.support.AtomicFile;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Workers;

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
    DesignRequest request = request(statistics.target(inputOptions, feedback));
    Integer windowLength = converter.windowLength();
    if (windowLength != null) {
      request.check(windowLength);
    }
    Outputs.requireSeparate(signals.toArray(new Path[0]), output);
    AtomicFile.requireWritable(output);
    FrontEnd frontEnd = frontEndOptions.read();
    Workers workers = threads.workers();
    Candidates candidates =
        signals.isEmpty()
            ? Candidates.of(assume(request, feedback))
            : learn(request, workers, feedback);
    boolean open = named() == null && request.options().target() == null;
    Selection selection = open ? candidates.select(request, frontEnd, workers, feedback) : null;
    DesignRequest settled = selection == null ? request : selection.chosen().request(request);
    DesignFile file =
        DesignFile.write(output, candidates.design(settled, frontEnd, workers, feedback));
    Result result = DesignSummary.of(file).field("output", output.toString());
    return selection == null ? result : DesignSummary.withSelection(result, selection);
  }

  /** The generator that the flags name or imply, or null to choose one by trial. */
  private @Nullable GeneratorKind named() {
    GeneratorKind kind = GeneratorKind.named(generator);
    return kind == null && converter.asksForTables() ? GeneratorKind.TABLE : kind;
  }

  private DesignRequest request(@Nullable Matrix target) {
    GeneratorKind kind = named();
    if (kind == null && target != null) {
      kind =
          target.rows() <= TableSynthesis.MAX_SYMBOLS ? GeneratorKind.TABLE : GeneratorKind.CLIPPED;
    }
    kind = Objects.requireNonNullElse(kind, GeneratorKind.LPF);
    converter.requireUsedBy(List.of(kind));
    return converter.request(lanes, kind, target).withRows(kind, r).withAdcBits(adcBits);
  }

  private Designer assume(DesignRequest request, Feedback feedback) {
    Integer length = converter.windowLength();
    Matrix given = statistics.read(length, inputOptions.rateHz, inputOptions, feedback);
    Matrix correlation = given == null ? request.options().target() : given;
    if (correlation == null) {
      throw new InputException(
          "There is nothing to design for; give signals, --correlation, --psd or --target.");
    }
    request.check(Shape.of(converter.frameShape(), length == null ? correlation.rows() : length));
    SignalInfo info = statistics.info(inputOptions.toReadOptions(), converter.frameShape());
    return Designer.assume(
        info, Designer.inScale(correlation, request.inputPeak()), converter.seed);
  }

  private Candidates learn(DesignRequest request, Workers workers, Feedback feedback) {
    TrainingFiles files = converter.files(signals, inputOptions.toReadOptions(), feedback);
    int length = files.windowLength(converter.windowLength());
    request.check(Shape.of(files.info().frameShape(), length));
    Matrix correlation =
        statistics.read(length, files.info().sampleRateHz(), inputOptions, feedback);
    return Candidates.learn(
        files.read(length, feedback), correlation, converter.seed, workers, feedback);
  }
}
