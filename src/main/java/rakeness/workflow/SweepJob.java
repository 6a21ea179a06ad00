package rakeness.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rakeness.decode.choice.DecoderChoice;
import rakeness.design.GeneratorKind;
import rakeness.design.Shape;
import rakeness.design.plan.Designer;
import rakeness.design.plan.RowBound;
import rakeness.design.training.TrainingFiles;
import rakeness.experiment.Noise;
import rakeness.experiment.sweep.Axes;
import rakeness.experiment.sweep.Fingerprint;
import rakeness.experiment.sweep.Journal;
import rakeness.experiment.sweep.Point;
import rakeness.experiment.sweep.PointResult;
import rakeness.experiment.sweep.Setup;
import rakeness.experiment.sweep.Sweep;
import rakeness.experiment.sweep.SweepTables;
import rakeness.numeric.Matrix;
import rakeness.report.SweepReport;
import rakeness.signal.Recording;
import rakeness.signal.SignalInfo;
import rakeness.signal.TrainingSet;
import rakeness.signal.TrainingSplit;
import rakeness.signal.io.ArrayFiles;
import rakeness.signal.io.NdArray;
import rakeness.signal.io.ReadOptions;
import rakeness.signal.io.Signals;
import rakeness.support.AtomicFile;
import rakeness.support.Feedback;
import rakeness.support.Indices;
import rakeness.support.InputException;
import rakeness.support.Json;
import rakeness.support.Workers;
import rakeness.workflow.request.ConverterRequest;
import rakeness.workflow.request.FrontEndRequest;
import rakeness.workflow.request.SweepGrid;

/**
 * Searches r, M, generators and front ends by Monte-Carlo trials, and keeps the best design.
 *
 * @param validation signals to score on, or none to set a part of the others aside
 * @param targetDb the ARSNR that is needed
 */
public record SweepJob(
    List<Path> signals,
    List<Path> validation,
    ReadOptions options,
    ConverterRequest converter,
    FrontEndRequest frontEnd,
    SweepGrid grid,
    Scoring scoring,
    @Nullable Double targetDb,
    Path folder,
    Workers workers) {
  private static final int MAX_TRIALS = 10_000;
  private static final int MAX_WINDOWS = 20_000;

  /**
   * How each point is scored.
   *
   * @param only the trials to run, as in 0-3,7
   * @param keepRows whether all trials share their rows
   */
  public record Scoring(
      DecoderChoice decoder,
      int windows,
      int trials,
      @Nullable String only,
      boolean keepRows,
      @Nullable Double snrDb,
      Noise.Place noise) {}

  /** The scores, the best point with its saved design, and all the files. */
  public record Outcome(
      SweepTables tables,
      PointResult best,
      Path design,
      List<Path> files,
      DecoderChoice decoder,
      int validationWindows) {}

  public Outcome run(Feedback feedback) {
    List<Integer> numbers = trialNumbers();
    Sweep.Conditions conditions = conditions();

    TrainingFiles files = converter.files(signals, options, feedback);
    int length = files.windowLength(converter.windowLength());
    Shape window = Shape.of(files.info().frameShape(), length);
    List<GeneratorKind> kinds = grid.generators(window.height() > 1 || converter.asksForTables());
    converter.requireUsedBy(kinds);
    Setup base = new Setup(converter.request(1, GeneratorKind.IID, null), frontEnd.read(), false);
    Point.grid(base, grid.axes(kinds, request -> List.of()))
        .forEach(point -> point.setup().request().check(window));

    TrainingSplit split = split(files, length, feedback);
    Recording scored = windowsOf(split.validation(), window);
    AtomicFile.requireFolder(folder);
    guard();
    Journal journal = Journal.open(folder, fingerprint(base, conditions, split.training(), scored));
    Designer designer = Designer.learn(split.training(), converter.seed(), workers, feedback);
    List<Point.Axis> axes =
        grid.axes(kinds, request -> Axes.ladder(RowBound.of(designer.signal(), request)));
    Sweep sweep = new Sweep(designer, scored, conditions, workers, feedback);
    List<PointResult> results = sweep.run(Point.grid(base, axes), numbers, journal);
    SweepTables tables =
        new SweepTables(axes.stream().map(Point.Axis::name).toList(), results, targetDb);
    PointResult best = PointResult.best(tables.results(), targetDb);

    Path design = folder.resolve("best.design");
    List<Path> written = new ArrayList<>(tables.writeTo(folder));
    DesignStore.save(design, sweep.design(best.point(), best.bestTrial().trial()), feedback);
    written.add(design);
    written.addAll(SweepReport.write(tables.axes(), tables.results(), targetDb, folder));
    if (targetDb != null && best.arsnrDb().mean() < targetDb) {
      feedback.warn("No point reaches --target-db; the best design is the one that comes nearest.");
    }

    return new Outcome(
        tables, best, design, written, conditions.decoder(), scored.samples().length / length);
  }

  private void guard() {
    FileGuard guard = new FileGuard().reads(frontEnd.files()).reads(scoring.decoder.basisFile());
    Stream.concat(signals.stream(), validation.stream()).forEach(guard::readsSignal);
    guard.writes(SweepTables.filesIn(folder)).writes(folder.resolve("best.design"));
  }

  private List<Integer> trialNumbers() {
    InputException.requireRange("--trials", scoring.trials, 1, MAX_TRIALS);
    return scoring.only == null
        ? IntStream.range(0, scoring.trials).boxed().toList()
        : Indices.parse("--only", scoring.only, scoring.trials);
  }

  private Sweep.Conditions conditions() {
    InputException.requireRange("--windows", scoring.windows, 1, MAX_WINDOWS);
    if (scoring.snrDb != null) {
      Noise.requireSnr(scoring.snrDb);
    }
    if (targetDb != null) {
      InputException.requireRange("--target-db", targetDb, -200, 200);
    }

    // Validation windows are scattered, so there are no neighbours for auto to learn from.
    boolean auto = scoring.decoder.kind() == DecoderChoice.Kind.AUTO;
    return new Sweep.Conditions(
        auto ? DecoderChoice.of(DecoderChoice.Kind.MIXTURE) : scoring.decoder,
        scoring.snrDb,
        scoring.noise,
        scoring.keepRows);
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
        NdArray.of(Matrix.of(set.windows(Math.min(scoring.windows, set.separateWindows()))))
            .values());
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
}
