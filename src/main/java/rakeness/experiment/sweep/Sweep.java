package rakeness.experiment.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rakeness.calibration.Calibrator;
import rakeness.decode.Decoder;
import rakeness.decode.choice.DecoderChoice;
import rakeness.design.Design;
import rakeness.design.plan.DesignRequest;
import rakeness.design.plan.Designer;
import rakeness.device.Device;
import rakeness.experiment.Evaluation;
import rakeness.experiment.Noise;
import rakeness.experiment.SamplingComparison;
import rakeness.experiment.Scores;
import rakeness.frontend.FrontEnd;
import rakeness.frontend.Readout;
import rakeness.frontend.WindowCodes;
import rakeness.numeric.Sfc32;
import rakeness.sensing.MeasurementVector;
import rakeness.signal.Recording;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Workers;

/**
 * Steps iii to v of Section VII: designs a converter at each point of a grid, and scores it on
 * validation windows, several times over.
 *
 * <p>A trial's seed depends on the sweep's seed and the trial's number alone. Any subset of the
 * points and trials therefore gives the same figures, and all points meet the same luck.
 */
public final class Sweep {
  private static final int TRIAL_STREAM = 0x5EE9;
  private static final int CALIBRATION_WINDOWS = 512;
  private static final int KEPT_DESIGNS = 16;

  /**
   * What all trials share.
   *
   * @param snrDb the intrinsic SNR of added noise, or null for none
   * @param keepRows gives every trial the rows of the sweep's own seed
   */
  public record Conditions(
      DecoderChoice decoder, @Nullable Double snrDb, Noise.Place noise, boolean keepRows) {}

  private final Designer designer;
  private final ValidationWindows validation;
  private final BiFunction<Design, FrontEnd, Device> devices;
  private final Conditions conditions;
  private final Decoder decoder;
  private final Workers workers;
  private final Feedback feedback;

  /** Neighbouring points often differ in the front end alone. */
  private final Map<DesignRequest, Design> recent = new ConcurrentHashMap<>();

  /** Takes what opens a trial's device, and the workers among which the trials may be spread. */
  public Sweep(
      Designer designer,
      ValidationWindows validation,
      BiFunction<Design, FrontEnd, Device> devices,
      Conditions conditions,
      Workers workers,
      Feedback feedback) {
    this.designer = designer;
    this.validation = validation;
    this.devices = devices;
    this.conditions = conditions;
    this.decoder = conditions.decoder().create(designer.signal(), workers, feedback);
    this.workers = workers;
    this.feedback = feedback;
  }

  /** Runs these trials at each point, except those that the journal already has. */
  public void run(List<Point> points, List<Integer> trials, Journal journal) {
    int count = trials.size();
    int[] open =
        IntStream.range(0, points.size() * count)
            .filter(job -> journal.find(points.get(job / count), trials.get(job % count)) == null)
            .toArray();
    int done = points.size() * count - open.length;
    if (done > 0) {
      feedback.warn("Resuming, with " + done + " of " + points.size() * count + " trials done.");
    }
    try (Feedback.Task task = feedback.task("Trials", open.length)) {
      workers.run(
          open.length,
          job -> {
            journal.add(
                List.of(trial(points.get(open[job] / count), trials.get(open[job] % count))));
            task.advance(1);
          });
    }
  }

  List<Trial> trials(Point point, List<Integer> numbers) {
    return workers.map(numbers.size(), index -> trial(point, numbers.get(index)));
  }

  /** The design that one trial scores. */
  public Design design(Point point, int trial) {
    DesignRequest request = point.setup().request();
    if (recent.size() > KEPT_DESIGNS) {
      recent.clear();
    }
    DesignRequest seeded = conditions.keepRows() ? request : request.withSeed(seed(point, trial));
    Design known = recent.get(seeded);
    Design design =
        known != null ? known : designer.design(seeded, Workers.SERIAL, feedback.withoutProgress());
    recent.put(seeded, design);
    return design;
  }

  private static int seed(Point point, int trial) {
    return new Sfc32(point.setup().request().seed(), trial, TRIAL_STREAM).nextInt() >>> 1;
  }

  private Trial trial(Point point, int trial) {
    Design design = design(point, trial);
    int seed = seed(point, trial);
    FrontEnd frontEnd =
        point.setup().frontEnd().withSeed(seed).at(design.signal().info().sampleRateHz());
    List<Evaluation.Outcome> outcomes = new ArrayList<>();
    List<SamplingComparison> comparisons = new ArrayList<>();
    try (Device device = devices.apply(design, frontEnd)) {
      Readout readout =
          point.setup().calibrated()
              ? design.readout(
                  Calibrator.measure(device, design.image(), CALIBRATION_WINDOWS, Feedback.NONE))
              : design.readout();
      for (Recording recording : validation.recordings()) {
        Evaluation evaluation =
            new Evaluation(
                design, device, noisy(readout, seed + outcomes.size()), decoder, Workers.SERIAL);
        Evaluation.Outcome outcome =
            evaluation.score(recording::open, Long.MAX_VALUE, Feedback.NONE);
        outcomes.add(outcome);
        if (outcome.scores().windows() > 0) {
          comparisons.add(evaluation.compare(recording::open, outcome));
        }
      }
    }
    Scores.Summary scores =
        Scores.Summary.mean(outcomes.stream().map(Evaluation.Outcome::scores).toList());
    if (scores.windows() == 0) {
      throw new InputException(
          "Every validation window is constant, so none can be scored; give other signals with --validation.");
    }
    return new Trial(
        point.name(),
        trial,
        seed,
        scores.arsnrDb(),
        scores.prdnPercent(),
        outcomes.stream().mapToLong(Evaluation.Outcome::clippedSamples).sum(),
        outcomes.stream().mapToLong(Evaluation.Outcome::saturatedMeasurements).sum(),
        outcomes.stream().mapToLong(Evaluation.Outcome::unconvergedWindows).sum(),
        SamplingComparison.mean(comparisons));
  }

  private Function<WindowCodes, MeasurementVector> noisy(Readout readout, int seed) {
    Double snrDb = conditions.snrDb();
    if (snrDb == null) {
      return readout::observe;
    }
    Noise noise = Noise.of(conditions.noise(), snrDb, designer.signal().correlation().trace());
    return noise.adder(seed, 1).compose(readout::observe);
  }
}
