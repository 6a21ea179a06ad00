package rakeness.cli.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.options.CalibrationOptions;
import rakeness.cli.options.DecoderOptions;
import rakeness.cli.options.DeviceOptions;
import rakeness.cli.options.InputOptions;
import rakeness.cli.options.ThreadOptions;
import rakeness.decode.Decoder;
import rakeness.design.Design;
import rakeness.design.file.DesignFile;
import rakeness.device.Device;
import rakeness.experiment.Evaluation;
import rakeness.experiment.Scores;
import rakeness.frontend.Readout;
import rakeness.signal.io.ReadOptions;
import rakeness.signal.io.Signals;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;
import rakeness.support.Workers;

/** Scores a design on recordings. */
@Command(
    name = "evaluate",
    description = "Score a design on recordings: capture, reconstruct and compare each one.",
    footer = "%nExample:%n  rakeness evaluate ecg.design recordings/test --channel MLII")
public final class EvaluateCommand extends Subcommand {
  private static final String ROW = "%10.2f %8.2f %8.2f %8d  %s";

  private record Row(
      String file,
      long windows,
      double arsnrDb,
      double prdPercent,
      double prdnPercent,
      long clippedSamples,
      long saturatedMeasurements,
      long unconvergedWindows) {}

  @Parameters(index = "0", paramLabel = "X.design", description = "The design to score.")
  Path designPath;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE_OR_DIR",
      description = "Recordings that the design has not seen, or folders of them.")
  List<Path> recordings;

  @Option(
      names = "--windows",
      paramLabel = "K",
      description = "Take only the first K windows of each recording.")
  @Nullable Long windows;

  @Mixin DecoderOptions decoderOptions;
  @Mixin CalibrationOptions calibration;
  @Mixin DeviceOptions deviceFlags;
  @Mixin InputOptions inputOptions;
  @Mixin ThreadOptions threads;

  @Override
  public Result run(Feedback feedback) {
    if (windows != null && windows < 1) {
      throw new InputException("--windows is " + windows + "; give 1 or more.");
    }
    long limit = windows == null ? Long.MAX_VALUE : windows;
    DesignFile designFile = DesignFile.read(designPath);
    Design design = designFile.design();
    ReadOptions options = inputOptions.toReadOptions();
    List<Path> files = Signals.list(recordings, feedback);
    // A missing channel in the last file should not wait for the decoding of all the others.
    files.forEach(file -> design.conform(Signals.open(file, options, feedback), feedback).close());
    Workers workers = threads.workers();
    Decoder decoder = decoderOptions.choice().create(design.signal(), workers, feedback);
    List<Evaluation.Outcome> outcomes = new ArrayList<>();
    try (Device device = deviceFlags.open(design, feedback);
        Feedback.Task task = feedback.task("Evaluating", files.size())) {
      Readout readout = calibration.readout(designFile, device, feedback);
      Evaluation evaluation = new Evaluation(design, device, readout::observe, decoder, workers);
      for (Path file : files) {
        outcomes.add(
            evaluation.score(() -> Signals.open(file, options, feedback), limit, feedback));
        task.advance(1);
      }
    }
    return result(files, outcomes, feedback);
  }

  private Result result(List<Path> files, List<Evaluation.Outcome> outcomes, Feedback feedback) {
    Result result = new Result().line("  ARSNR dB    PRD %%   PRDN %%  windows  recording");
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      Row row = row(files.get(i).toString(), outcomes.get(i));
      rows.add(row);
      result.line(ROW, row.arsnrDb, row.prdPercent, row.prdnPercent, row.windows, row.file);
      if (row.windows == 0) {
        feedback.warn(row.file + " has no whole window that varies, and is left out of the mean.");
      }
    }
    Scores.Summary mean =
        Scores.Summary.mean(outcomes.stream().map(Evaluation.Outcome::scores).toList());
    Row worst =
        rows.stream()
            .filter(row -> row.windows > 0)
            .min(Comparator.comparingDouble(Row::arsnrDb))
            .orElseThrow(
                () ->
                    new InputException("No recording can be scored; give longer ones that vary."));
    result
        .line(ROW, mean.arsnrDb(), mean.prdPercent(), mean.prdnPercent(), mean.windows(), "mean")
        .line(
            "%d samples clipped, %d measurements saturated, %d windows not converged",
            rows.stream().mapToLong(Row::clippedSamples).sum(),
            rows.stream().mapToLong(Row::saturatedMeasurements).sum(),
            rows.stream().mapToLong(Row::unconvergedWindows).sum());
    if (!Double.isNaN(mean.errorEstimatedShare())) {
      result.line(
          "The error estimate is within a factor of two on %.1f%% of windows",
          100 * mean.errorEstimatedShare());
    }
    return result
        .field("decoder", Text.name(decoderOptions.kind))
        .fields(mean)
        .field("worst_record", worst.file)
        .field("records", rows);
  }

  private static Row row(String file, Evaluation.Outcome outcome) {
    Scores.Summary scores = outcome.scores();
    return new Row(
        file,
        scores.windows(),
        scores.arsnrDb(),
        scores.prdPercent(),
        scores.prdnPercent(),
        outcome.clippedSamples(),
        outcome.saturatedMeasurements(),
        outcome.unconvergedWindows());
  }
}
