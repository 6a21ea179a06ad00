package rakeness.cli.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.options.ConverterOptions;
import rakeness.cli.options.DecoderOptions;
import rakeness.cli.options.InputOptions;
import rakeness.cli.options.ThreadOptions;
import rakeness.decode.choice.DecoderChoice;
import rakeness.design.GeneratorKind;
import rakeness.design.Shape;
import rakeness.design.file.DesignFile;
import rakeness.design.plan.Designer;
import rakeness.design.plan.RowBound;
import rakeness.design.training.TrainingFiles;
import rakeness.experiment.Interval;
import rakeness.experiment.Noise;
import rakeness.experiment.sweep.Axes;
import rakeness.experiment.sweep.Fingerprint;
import rakeness.experiment.sweep.Journal;
import rakeness.experiment.sweep.Point;
import rakeness.experiment.sweep.PointResult;
import rakeness.experiment.sweep.Setup;
import rakeness.experiment.sweep.Sweep;
import rakeness.experiment.sweep.SweepTables;
import rakeness.experiment.sweep.Trial;
import rakeness.frontend.FrontEnd;
import rakeness.numeric.Matrix;
import rakeness.report.SweepReport;
import rakeness.signal.Recording;
import rakeness.signal.SignalInfo;
import rakeness.signal.TrainingSet;
import rakeness.signal.TrainingSplit;
import rakeness.signal.io.ArrayFiles;
import rakeness.signal.io.NdArray;
import rakeness.signal.io.Signals;
import rakeness.support.AtomicFile;
import rakeness.support.Feedback;
import rakeness.support.Indices;
import rakeness.support.InputException;
import rakeness.support.Json;
import rakeness.support.Text;
import rakeness.support.Workers;

/** Searches r, M, generators and front ends by Monte-Carlo trials. */
@Command(
    name = "sweep",
    description = {
      "Search r, M, generators and front-end parameters on validation data, and keep the best design.",
      "Lists take commas. Run the same command again to resume, or with more values to extend."
    },
    footer =
        "%nExamples:%n  rakeness sweep recordings/ --channel MLII -n 256 -m 32,48,64 -o search%n"
            + "  rakeness sweep ecg.npy -n 256 -m 64 --generator lpf --r 0.04 --keep-rows \\%n"
            + "    --frontend typical --vary sampling_capacitance=10fF,100fF,1pF --target-db 22 -o caps")
public final class SweepCommand extends Subcommand {
  private static final int MAX_TRIALS = 10_000;
  private static final int MAX_WINDOWS = 20_000;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE_OR_DIR",
      description = "Sample signals, or folders of them.")
  List<Path> signals;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for tables, plots, best.design and the journal.")
  Path folder;

  @Mixin SweepAxes grid;

  @Option(
      names = "--validation",
      paramLabel = "FILE_OR_DIR",
      description = "Signals to score on (default: a quarter of the samples, set aside).")
  List<Path> validation = new ArrayList<>();

  @Option(
      names = "--windows",
      paramLabel = "K",
      description = "Validation windows in a trial (default: 1000).")
  int windows = 1000;

  @Option(
      names = "--trials",
      paramLabel = "K",
      description = "Draws of rows, mismatch and noise at each point (default: 8).")
  int trials = 8;

  @Option(
      names = "--only",
      paramLabel = "LIST",
      description = "Run only these trials, as in 0-3,7.")
  @Nullable String only;

  @Option(
      names = "--keep-rows",
      description = "Give all trials the rows of --seed, so that only the chip and the noise vary.")
  boolean keepRows;

  @Option(
      names = "--target-db",
      paramLabel = "DB",
      description =
          "The ARSNR needed. Gives the yield, and picks the fewest bits per window that reach it.")
  @Nullable Double targetDb;

  @Option(
      names = "--frontend",
      paramLabel = "NAME_OR_FILE",
      description =
          "The front end that --vary starts from: ideal (the default), typical, harsh or a file.")
  String frontEnd = "ideal";

  @Option(
      names = "--snr",
      paramLabel = "DB",
      description = "Add white noise at this intrinsic SNR.")
  @Nullable Double snrDb;

  @Option(
      names = "--noise",
      paramLabel = "measurements|samples",
      description = "Where that noise enters (default: measurements).")
  Noise.Place noise = Noise.Place.MEASUREMENTS;

  @Mixin ConverterOptions converter;
  @Mixin DecoderOptions decoderOptions;
  @Mixin InputOptions inputOptions;
  @Mixin ThreadOptions threads;

  @Override
  public Result run(Feedback feedback) {
    List<Integer> numbers = trialNumbers();
    Sweep.Conditions conditions = conditions();
    Workers workers = threads.workers();
    TrainingFiles files = converter.files(signals, inputOptions.toReadOptions(), feedback);
    int length = files.windowLength(converter.windowLength());
    Shape window = Shape.of(files.info().frameShape(), length);
    List<GeneratorKind> kinds = grid.generators(window.height() > 1 || converter.asksForTables());
    converter.requireUsedBy(kinds);
    Setup base =
        new Setup(converter.request(1, GeneratorKind.IID, null), FrontEnd.named(frontEnd), false);
    Point.grid(base, grid.axes(kinds, request -> List.of()))
        .forEach(point -> point.setup().request().check(window));

    TrainingSplit split = split(files, length, feedback);
    Recording scored = windowsOf(split.validation(), window);
    AtomicFile.requireFolder(folder);
    Journal journal = Journal.open(folder, fingerprint(base, conditions, split.training(), scored));
    Designer designer = Designer.learn(split.training(), converter.seed, workers, feedback);
    List<Point.Axis> axes =
        grid.axes(kinds, request -> Axes.ladder(RowBound.of(designer.signal(), request)));
    Sweep sweep = new Sweep(designer, scored, conditions, workers, feedback);
    List<PointResult> results = sweep.run(Point.grid(base, axes), numbers, journal);
    SweepTables tables =
        new SweepTables(axes.stream().map(Point.Axis::name).toList(), results, targetDb);
    return finish(sweep, tables, feedback)
        .field("decoder", Text.name(conditions.decoder().kind()))
        .field("validation_windows", scored.samples().length / length);
  }

  private List<Integer> trialNumbers() {
    InputException.requireRange("--trials", trials, 1, MAX_TRIALS);
    return only == null
        ? IntStream.range(0, trials).boxed().toList()
        : Indices.parse("--only", only, trials);
  }

  private Sweep.Conditions conditions() {
    InputException.requireRange("--windows", windows, 1, MAX_WINDOWS);
    if (snrDb != null) {
      Noise.requireSnr(snrDb);
    }
    if (targetDb != null) {
      InputException.requireRange("--target-db", targetDb, -200, 200);
    }
    DecoderChoice choice = decoderOptions.choice();
    // Validation windows are scattered, so there are no neighbours for auto to learn from.
    boolean auto = choice.kind() == DecoderChoice.Kind.AUTO;
    return new Sweep.Conditions(
        auto ? DecoderChoice.of(DecoderChoice.Kind.MIXTURE) : choice, snrDb, noise, keepRows);
  }

  private TrainingSplit split(TrainingFiles files, int length, Feedback feedback) {
    if (validation.isEmpty()) {
      return TrainingSplit.of(files.read(length, feedback));
    }
    List<Path> others = Signals.list(validation, feedback);
    if (others.stream()
        .anyMatch(other -> files.files().stream().anyMatch(file -> same(file, other)))) {
      feedback.warn("Some validation signals are also trained on, which flatters the scores.");
    }
    return new TrainingSplit(
        files.read(length, feedback),
        new TrainingFiles(others, files.opener(), files.info()).read(length, feedback));
  }

  private static boolean same(Path first, Path second) {
    return first.toAbsolutePath().normalize().equals(second.toAbsolutePath().normalize());
  }

  private Recording windowsOf(TrainingSet set, Shape window) {
    SignalInfo info = set.info();
    return new Recording(
        new SignalInfo(
            info.source(), info.channel(), info.unit(), info.sampleRateHz(), window.axes()),
        NdArray.of(Matrix.of(set.windows(Math.min(windows, set.separateWindows())))).values());
  }

  private static String fingerprint(
      Setup base, Sweep.Conditions conditions, TrainingSet training, Recording scored) {
    List<double[]> arrays = new ArrayList<>();
    training.stretches().forEach(stretch -> arrays.add(stretch.samples()));
    arrays.add(scored.samples());
    Path atoms = conditions.decoder().basisFile();
    if (atoms != null) {
      arrays.add(ArrayFiles.read(atoms, Feedback.NONE).values());
    }
    SignalInfo info = training.info();
    List<Object> settings =
        Arrays.asList(
            base.request(),
            base.frontEnd().settings(),
            conditions,
            info.frameShape(),
            info.sampleRateHz(),
            training.windowLength());
    return Fingerprint.of(Json.format(settings), arrays);
  }

  private Result finish(Sweep sweep, SweepTables tables, Feedback feedback) {
    PointResult best = PointResult.best(tables.results(), targetDb);
    Trial trial = best.bestTrial();
    Path design = folder.resolve("best.design");
    List<Path> files = new ArrayList<>(tables.writeTo(folder));
    DesignFile.write(design, sweep.design(best.point(), trial.trial()));
    files.add(design);
    files.addAll(SweepReport.write(tables.axes(), tables.results(), targetDb, folder));
    if (targetDb != null && best.arsnrDb().mean() < targetDb) {
      feedback.warn("No point reaches --target-db; the best design is the one that comes nearest.");
    }
    Result result =
        new Result().line("  ARSNR dB  95%% CI%s  point", targetDb == null ? "" : "  yield");
    for (PointResult point : tables.results()) {
      Interval arsnr = point.arsnrDb();
      result.line(
          "%10.2f %7s%s  %s",
          arsnr.mean(),
          Double.isNaN(arsnr.halfWidth()) ? "" : Text.format("%.2f", arsnr.halfWidth()),
          targetDb == null ? "" : Text.format("%6.0f%%", 100 * point.yieldAt(targetDb)),
          point.point().name());
    }
    return result
        .field("points", tables.points())
        .field("best", tables.row(best).put("trial", trial.trial()))
        .field("design", design.toString())
        .field("files", files.stream().map(Path::toString).toList())
        .line(
            "Best: %s. Wrote its trial %d as %s, beside the tables and plots",
            best.point().name(), trial.trial(), design);
  }
}
