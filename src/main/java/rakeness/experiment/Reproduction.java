package rakeness.experiment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import rakeness.chips.RomImage;
import rakeness.decode.Decoder;
import rakeness.decode.mixture.MixtureDecoder;
import rakeness.decode.sparse.L1Decoder;
import rakeness.design.Design;
import rakeness.design.GeneratorKind;
import rakeness.design.plan.DesignRequest;
import rakeness.design.plan.Designer;
import rakeness.device.Device;
import rakeness.device.ModelDevice;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;
import rakeness.numeric.Vectors;
import rakeness.signal.TrainingSet;
import rakeness.support.Feedback;
import rakeness.support.Workers;

/**
 * Runs one of the paper's experiments: rakeness rows against i.i.d. rows.
 *
 * <p>Training, validation and test signals are three separate sets. Validation, always on the
 * model, picks r, and then the ℓ1 decoder's tolerance from one list for each side and each M. Only
 * the test signals go through the device that was asked for.
 */
public final class Reproduction {
  private static final List<Double> TOLERANCES = List.of(0.35, 0.5, 0.7, 0.85, 1.0, 1.4);
  private static final double SEARCH_TOLERANCE = 0.7;
  private static final int SEARCH_POINTS = 3;
  private static final int MAX_VALIDATION = 300;
  private static final int VALIDATION_DRAWS = 30;
  private static final int L1_DRAWS = 50;

  /** The mixture decoder factorises every component for each draw, so it gets fewer. */
  private static final int MIXTURE_DRAWS = 8;

  private static final int TRIALS_PER_MIXTURE_DRAW = 100;

  /** One design's ranges serve all draws of its rows, which a 16-bit ADC can afford. */
  private static final double SPARE_RANGE = 2;

  /**
   * What to run.
   *
   * @param lanes the values of M, rising
   * @param bounds the values of r to choose from
   * @param nonNegative keeps the ℓ1 decoder's coefficients from being negative
   */
  public record Settings(
      PaperExperiment experiment,
      int trainingSignals,
      int trials,
      List<Integer> lanes,
      List<Double> bounds,
      double snrDb,
      Noise.Place noise,
      boolean nonNegative,
      int seed) {}

  private enum Role {
    TRAINING,
    VALIDATION,
    TEST
  }

  private final Settings settings;
  private final Workers workers;
  private final Feedback feedback;
  private final List<double[]> training;
  private final Designer designer;
  private final Noise noise;
  private final Decoder sparse;

  /** Learns the training signals. */
  public Reproduction(Settings settings, Workers workers, Feedback feedback) {
    this.settings = settings;
    this.workers = workers;
    this.feedback = feedback;
    PaperExperiment experiment = settings.experiment();
    training = signals(Role.TRAINING, settings.trainingSignals());
    TrainingSet set = experiment.trainingSet(seed(Role.TRAINING), training.size(), workers);
    designer = Designer.learn(set, settings.seed(), workers, feedback);
    double energy = Matrix.of(training).dot(Matrix.of(training)) / training.size();
    noise = Noise.of(settings.noise(), settings.snrDb(), energy);
    L1Decoder plain = new L1Decoder(experiment.dictionary(training, workers));
    sparse = settings.nonNegative() ? plain.nonNegative() : plain;
  }

  public ReproductionResult run(Device device) {
    List<double[]> unseen = signals(Role.VALIDATION, Math.min(MAX_VALIDATION, settings.trials()));
    List<Integer> lanes = settings.lanes();
    List<Integer> searched =
        settings.bounds().size() == 1 ? List.of() : lanes.stream().limit(SEARCH_POINTS).toList();
    long runs =
        settings.bounds().size() * (long) searched.size() + 2L * lanes.size() * TOLERANCES.size();
    long total = runs * unseen.size() + 4L * lanes.size() * settings.trials();
    try (Feedback.Task task = feedback.task("Trials", total)) {
      MonteCarlo validation =
          new MonteCarlo(unseen, new ModelDevice(), noise, seed(Role.VALIDATION), workers, task);
      List<ReproductionResult.Candidate> search =
          searched.isEmpty()
              ? List.of()
              : settings.bounds().stream().map(r -> candidate(r, searched, validation)).toList();
      double best =
          search.stream()
              .max(Comparator.comparingDouble(ReproductionResult.Candidate::validationDb))
              .map(ReproductionResult.Candidate::r)
              .orElse(settings.bounds().get(0));
      List<double[]> tested = signals(Role.TEST, settings.trials());
      return compare(
          best,
          search,
          validation,
          new MonteCarlo(tested, device, noise, seed(Role.TEST), workers, task));
    }
  }

  private ReproductionResult.Candidate candidate(
      double r, List<Integer> lanes, MonteCarlo validation) {
    Design design = design(settings.experiment().request(lanes.get(0), r));
    double[] scores =
        lanes.stream()
            .mapToDouble(
                m ->
                    validation.run(design, m, sparse, SEARCH_TOLERANCE, VALIDATION_DRAWS).arsnrDb())
            .toArray();
    return new ReproductionResult.Candidate(r, Vectors.mean(scores));
  }

  private ReproductionResult compare(
      double r, List<ReproductionResult.Candidate> search, MonteCarlo validation, MonteCarlo test) {
    List<Integer> lanes = settings.lanes();
    int most = lanes.get(lanes.size() - 1);
    Design iid = design(DesignRequest.of(most, GeneratorKind.IID));
    Design raking = design(settings.experiment().request(most, r));
    Decoder mixture = new MixtureDecoder(designer.signal().prior());
    int mixtureDraws = Math.min(MIXTURE_DRAWS, 1 + settings.trials() / TRIALS_PER_MIXTURE_DRAW);
    List<Comparison> points = new ArrayList<>();
    List<Comparison> mixturePoints = new ArrayList<>();
    ReproductionResult.Examples examples = null;
    for (int m : lanes) {
      double iidTolerance = bestTolerance(iid, m, validation);
      double rakingTolerance = bestTolerance(raking, m, validation);
      MonteCarlo.Outcome plain = test.run(iid, m, sparse, iidTolerance, L1_DRAWS);
      MonteCarlo.Outcome raked = test.run(raking, m, sparse, rakingTolerance, L1_DRAWS);
      points.add(Comparison.of(m, plain, raked, iidTolerance, rakingTolerance));
      if (examples == null || m == settings.experiment().exampleLanes()) {
        List<double[]> originals = test.signals().subList(0, plain.examples().size());
        examples =
            new ReproductionResult.Examples(m, originals, plain.examples(), raked.examples());
      }
      mixturePoints.add(
          Comparison.of(
              m,
              test.run(iid, m, mixture, 1, mixtureDraws),
              test.run(raking, m, mixture, 1, mixtureDraws),
              1,
              1));
    }
    return new ReproductionResult(
        settings,
        test.device().name(),
        raking,
        search,
        points,
        mixturePoints,
        Objects.requireNonNull(examples));
  }

  private double bestTolerance(Design design, int lanes, MonteCarlo validation) {
    double[] scores =
        TOLERANCES.stream()
            .mapToDouble(t -> validation.run(design, lanes, sparse, t, VALIDATION_DRAWS).arsnrDb())
            .toArray();
    return TOLERANCES.get(
        IntStream.range(0, scores.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> scores[i]))
            .orElseThrow());
  }

  private Design design(DesignRequest request) {
    double peak = SPARE_RANGE * Matrix.of(training).largestMagnitude();
    return designer.design(
        request.withAdcBits(RomImage.MAX_ADC_BITS).withInputPeak(peak),
        workers,
        feedback.withoutProgress());
  }

  private List<double[]> signals(Role role, int count) {
    int seed = seed(role);
    return workers.map(count, index -> settings.experiment().signal(seed, index));
  }

  private int seed(Role role) {
    return new Sfc32(settings.seed(), role.name().hashCode(), 0).nextInt();
  }
}
