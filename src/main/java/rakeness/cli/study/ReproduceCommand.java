package rakeness.cli.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rakeness.cli.console.Result;
import rakeness.cli.console.Subcommand;
import rakeness.cli.options.ThreadOptions;
import rakeness.experiment.Comparison;
import rakeness.experiment.Noise;
import rakeness.experiment.PaperExperiment;
import rakeness.experiment.ReproductionResult;
import rakeness.support.Feedback;
import rakeness.support.Text;
import rakeness.workflow.ReproduceJob;

/** Runs one of the paper's two experiments. */
@Command(
    name = "reproduce",
    description =
        "Run one of the paper's experiments, rakeness against i.i.d., and draw its figures.",
    footer =
        "%nExamples:%n  rakeness reproduce ecg%n"
            + "  rakeness reproduce images --device verilator --trials 200 -o glyphs")
public final class ReproduceCommand extends Subcommand {
  @Parameters(paramLabel = "ecg|images", description = "The experiment of Section VII-A or VII-B.")
  PaperExperiment experiment;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The folder for the report and figures (default: reproduce-ecg or -images).")
  @Nullable Path output;

  @Option(
      names = "--trials",
      paramLabel = "K",
      description = "Test signals (default: the paper's 2000 ECGs or 3000 images).")
  @Nullable Integer trials;

  @Option(
      names = "--training",
      paramLabel = "K",
      description = "Training signals (default: the paper's 1000 ECGs or 2080 images).")
  @Nullable Integer training;

  @Option(names = "-m", split = ",", paramLabel = "M", description = "The values of M to test.")
  List<Integer> lanes = new ArrayList<>();

  @Option(
      names = "--r",
      split = ",",
      paramLabel = "R",
      description = "The values of r to choose from (default: a search for ECG, 0.047 for images).")
  List<Double> bounds = new ArrayList<>();

  @Option(names = "--snr", paramLabel = "DB", description = "The intrinsic SNR (default: 17).")
  double snrDb = PaperExperiment.INTRINSIC_SNR_DB;

  @Option(
      names = "--noise",
      paramLabel = "measurements|samples",
      description = "Where the noise enters (default: measurements).")
  Noise.Place noise = Noise.Place.MEASUREMENTS;

  @Option(
      names = "--non-negative",
      description = "For images: the l1 decoder gives no pixel below 0.")
  boolean nonNegative;

  @Option(names = "--seed", paramLabel = "S", description = "Picks signals, rows and noise.")
  int seed;

  @Option(
      names = "--device",
      paramLabel = "D",
      description = "What converts the test signals: model (the default), verilator, or a board.")
  String deviceName = "model";

  @Mixin ThreadOptions threads;

  @Override
  public Result run(Feedback feedback) {
    Path folder = Objects.requireNonNullElse(output, Path.of("reproduce-" + Text.name(experiment)));
    ReproduceJob job =
        new ReproduceJob(
            experiment, trials, training, lanes, bounds, snrDb, noise, nonNegative, seed, folder);
    ReproductionResult findings = job.run(deviceName, threads.workers(), feedback);
    Result result = result(findings);
    List<Path> files = job.write(findings, result.fields());
    return result
        .field("files", files.stream().map(Path::toString).toList())
        .line("Wrote %s, with each figure beside it", files.get(0));
  }

  private Result result(ReproductionResult findings) {
    Integer rakenessFrom = findings.denoisesFrom(Comparison::rakenessDb);
    Integer iidFrom = findings.denoisesFrom(Comparison::iidDb);
    Result result =
        new Result()
            .field("experiment", Text.name(experiment))
            .field("device", findings.device())
            .field("n", findings.design().windowLength())
            .field("training_signals", findings.settings().trainingSignals())
            .field("trials", findings.settings().trials())
            .field("snr_db", snrDb)
            .field("noise", Text.name(noise))
            .field("non_negative", nonNegative)
            .field("seed", seed)
            .field("r", findings.design().r())
            .field("paper_r", experiment.paperBound())
            .field("r_search", findings.search())
            .field("points", findings.points())
            .field("mixture_points", findings.mixturePoints())
            .field("rakeness_denoises_from_m", rakenessFrom)
            .field("iid_denoises_from_m", iidFrom)
            .line(
                "%d trials on %s at %s dB, with r = %s (the paper's is %s)",
                findings.settings().trials(),
                findings.device(),
                Text.number(snrDb),
                Text.number(findings.design().r()),
                Text.number(experiment.paperBound()));
    table(result, "l1", findings.points());
    table(result, "mixture", findings.mixturePoints());
    return result.line(
        "With l1, ARSNR exceeds the intrinsic SNR %s for rakeness rows, and %s for i.i.d. rows",
        from(rakenessFrom), from(iidFrom));
  }

  private static String from(@Nullable Integer lanes) {
    return lanes == null ? "at no M" : "from M = " + lanes;
  }

  private static void table(Result result, String decoder, List<Comparison> points) {
    result.line("  %-8s %4s %10s %12s %8s", decoder, "M", "i.i.d. dB", "rakeness dB", "gain dB");
    for (Comparison point : points) {
      result.line(
          "  %-8s %4d %10.2f %12.2f %8.2f%s%s",
          "",
          point.m(),
          point.iidDb(),
          point.rakenessDb(),
          point.gainDb(),
          Double.isNaN(point.gainCiDb()) ? "" : Text.format(" +/- %.2f", point.gainCiDb()),
          point.unconvergedWindows() == 0
              ? ""
              : ", " + point.unconvergedWindows() + " not converged");
    }
  }
}
