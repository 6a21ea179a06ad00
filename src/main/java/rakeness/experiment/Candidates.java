package rakeness.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import rakeness.calibration.Calibrator;
import rakeness.decode.Decoder;
import rakeness.decode.mixture.MixtureDecoder;
import rakeness.design.Design;
import rakeness.design.GeneratorKind;
import rakeness.design.plan.DesignRequest;
import rakeness.design.plan.Designer;
import rakeness.device.ModelDevice;
import rakeness.frontend.Calibration;
import rakeness.frontend.FrontEnd;
import rakeness.frontend.LaneResponse;
import rakeness.numeric.Matrix;
import rakeness.optimize.Rakeness;
import rakeness.signal.Recording;
import rakeness.signal.TrainingSet;
import rakeness.signal.TrainingSplit;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;
import rakeness.support.Views;
import rakeness.support.Workers;

/**
 * The designs that some signals allow, and the choice among them on data that was set aside.
 *
 * @param designer has learned from all the signals, and makes the final design
 * @param training null if the signals are known by their statistics alone
 * @param correlation one that the user gave for the rows to match, beside signals
 */
public record Candidates(
    Designer designer, @Nullable TrainingSet training, @Nullable Matrix correlation) {
  private static final int VALIDATION_WINDOWS = 2048;

  /** Fresh rows cost a factorisation for each window. */
  private static final int FRESH_VALIDATION_WINDOWS = 192;

  private static final int CALIBRATION_WINDOWS = 512;

  /** The bounds to try, as multiples of the default's distance from white rows. */
  private static final double[] BOUND_FACTORS = {0.25, 1, 3};

  public static Candidates of(Designer assumed) {
    return new Candidates(assumed, null, null);
  }

  public static Candidates learn(
      TrainingSet set, @Nullable Matrix correlation, int seed, Workers workers, Feedback feedback) {
    return new Candidates(
        matched(Designer.learn(set, seed, workers, feedback), correlation), set, correlation);
  }

  private static Designer matched(Designer designer, @Nullable Matrix correlation) {
    return correlation == null ? designer : designer.matching(correlation);
  }

  /** Tries the generators that the request leaves open. Its own generator is not looked at. */
  public Selection select(
      DesignRequest request, FrontEnd frontEnd, Workers workers, Feedback feedback) {
    int count = request.freshRows() ? FRESH_VALIDATION_WINDOWS : VALIDATION_WINDOWS;
    Designer fitted = designer;
    List<double[]> windows = Views.evenly(designer.samples(), count);
    String validatedOn =
        training == null ? "windows drawn from the statistics" : "the training data";
    Optional<TrainingSplit> split = Optional.ofNullable(training).flatMap(TrainingSplit::find);
    if (split.isPresent()) {
      TrainingSet aside = split.get().validation();
      Designer sketch = Designer.sketch(split.get().training(), request.seed(), workers, feedback);
      fitted = matched(sketch, correlation);
      windows = aside.windows(count);
      validatedOn =
          Text.format("data set aside from training (%d windows)", aside.separateWindows());
    }
    double[] samples = windows.stream().flatMapToDouble(DoubleStream::of).toArray();
    Recording validation = new Recording(fitted.signal().info(), samples);
    List<DesignRequest> requests = requests(request);
    List<Selection.Trial> trials = new ArrayList<>();
    Decoder decoder = new MixtureDecoder(fitted.signal().prior());
    try (Feedback.Task task = feedback.task("Trying generators", requests.size())) {
      for (DesignRequest candidate : requests) {
        task.status(Text.name(candidate.generator()));
        attempt(fitted, candidate, frontEnd, trials.isEmpty(), workers)
            .map(design -> trial(design, frontEnd, decoder, validation, workers))
            .ifPresent(trials::add);
        task.advance(1);
      }
    }
    return new Selection(trials, validatedOn);
  }

  /** The design from all the signals. Optimised rows allow for the front end's noise. */
  public Design design(
      DesignRequest request, FrontEnd frontEnd, Workers workers, Feedback feedback) {
    return design(designer, request, frontEnd, workers, feedback);
  }

  private static Design design(
      Designer maker,
      DesignRequest request,
      FrontEnd frontEnd,
      Workers workers,
      Feedback feedback) {
    if (request.generator() != GeneratorKind.OPTIMIZED || frontEnd.isIdeal()) {
      return maker.design(request, workers, feedback);
    }
    Design start =
        maker.design(request.withRows(GeneratorKind.CLIPPED, request.r()), workers, feedback);
    double noiseCodes =
        calibrated(start, frontEnd).lanes().stream()
            .filter(LaneResponse::works)
            .mapToDouble(LaneResponse::noiseCodes)
            .average()
            .orElse(LaneResponse.IDEAL.noiseCodes());
    return maker.design(
        request.withOptions(request.options().withNoise(noiseCodes)), workers, feedback);
  }

  private static ModelDevice device(Design design, FrontEnd frontEnd) {
    return new ModelDevice(frontEnd.at(design.signal().info().sampleRateHz()));
  }

  private static Calibration calibrated(Design design, FrontEnd frontEnd) {
    return frontEnd.isIdeal()
        ? Calibration.nominal(design.image())
        : Calibrator.measure(
            device(design, frontEnd), design.image(), CALIBRATION_WINDOWS, Feedback.NONE);
  }

  private static Selection.Trial trial(
      Design design, FrontEnd frontEnd, Decoder decoder, Recording validation, Workers workers) {
    Evaluation.Outcome outcome =
        new Evaluation(
                design,
                device(design, frontEnd),
                design.readout(calibrated(design, frontEnd))::observe,
                decoder,
                workers)
            .score(validation::open, Long.MAX_VALUE, Feedback.NONE);
    return new Selection.Trial(design.generator(), design.r(), outcome.scores().arsnrDb());
  }

  /** Once i.i.d. rows have passed all other checks, a refusal means that the ROM is too small. */
  private static Optional<Design> attempt(
      Designer fitted,
      DesignRequest request,
      FrontEnd frontEnd,
      boolean required,
      Workers workers) {
    try {
      return Optional.of(design(fitted, request, frontEnd, workers, Feedback.NONE));
    } catch (InputException e) {
      if (required) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private List<DesignRequest> requests(DesignRequest base) {
    double white = 1.0 / designer.signal().windowLength();
    double usual = Rakeness.defaultBound(designer.signal().correlation());
    Double given = base.r();
    List<Double> bounds =
        given != null
            ? List.of(given)
            : DoubleStream.of(BOUND_FACTORS).mapToObj(f -> white + f * (usual - white)).toList();
    List<DesignRequest> requests = new ArrayList<>();
    requests.add(base.withRows(GeneratorKind.IID, given == null ? usual : given));
    bounds.forEach(r -> requests.add(base.withRows(GeneratorKind.LPF, r)));
    if (!base.freshRows()) {
      bounds.forEach(r -> requests.add(base.withRows(GeneratorKind.CLIPPED, r)));
      // Optimised rows would keep neither to a given bound nor to a given correlation.
      if (given == null && correlation == null) {
        requests.add(base.withRows(GeneratorKind.OPTIMIZED, usual));
      }
    }
    return requests;
  }
}
