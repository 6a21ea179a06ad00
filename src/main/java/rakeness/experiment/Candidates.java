package rakeness.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import rakeness.calibration.Calibrator;
import rakeness.decode.Decoder;
import rakeness.decode.choice.DecoderChoice;
import rakeness.design.Design;
import rakeness.design.GeneratorKind;
import rakeness.design.SignalModel;
import rakeness.design.plan.DesignRequest;
import rakeness.design.plan.Designer;
import rakeness.design.plan.OwnRows;
import rakeness.design.training.SpanChoice;
import rakeness.device.ModelDevice;
import rakeness.frontend.Calibration;
import rakeness.frontend.FrontEnd;
import rakeness.frontend.LaneResponse;
import rakeness.numeric.Matrix;
import rakeness.optimize.Rakeness;
import rakeness.signal.TrainingSet;
import rakeness.signal.TrainingSplit;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;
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
  /**
   * Where a span has several windows, this many overlapping spans are decoded, or a few times as
   * many.
   */
  private static final int VALIDATION_WINDOWS = 2048;

  /** Fresh rows cost a factorisation for each window. */
  private static final int FRESH_VALIDATION_WINDOWS = 192;

  private static final int CALIBRATION_WINDOWS = 512;

  /** The bounds to try, as multiples of the default's distance from white rows. */
  private static final double[] BOUND_FACTORS = {0.25, 1, 3};

  public static Candidates of(Designer assumed) {
    return new Candidates(assumed, null, null);
  }

  /** Takes the samples that the prior is to cover, or null for the usual span. */
  public static Candidates learn(
      TrainingSet set,
      @Nullable Integer span,
      @Nullable Matrix correlation,
      int seed,
      Workers workers,
      Feedback feedback) {
    return new Candidates(
        matched(
            Designer.learn(set, SpanChoice.of(span, set), seed, workers, feedback), correlation),
        set,
        correlation);
  }

  private static Designer matched(Designer designer, @Nullable Matrix correlation) {
    return correlation == null ? designer : designer.matching(correlation);
  }

  /** Tries the generators that the request leaves open. Its own generator is not looked at. */
  public Selection select(
      DesignRequest request, FrontEnd frontEnd, Workers workers, Feedback feedback) {
    return tryAll(request, requests(request), null, frontEnd, workers, feedback);
  }

  /** Tries i.i.d. rows and our best stored ones beside a user's own, whose trial is the last. */
  public Selection compare(
      OwnRows own, DesignRequest request, FrontEnd frontEnd, Workers workers, Feedback feedback) {
    GeneratorKind best =
        request.r() == null && correlation == null
            ? GeneratorKind.OPTIMIZED
            : GeneratorKind.CLIPPED;
    List<DesignRequest> ours =
        List.of(
            request.withRows(GeneratorKind.IID, request.r()), request.withRows(best, request.r()));
    return tryAll(request, ours, own, frontEnd, workers, feedback);
  }

  private Selection tryAll(
      DesignRequest request,
      List<DesignRequest> requests,
      @Nullable OwnRows own,
      FrontEnd frontEnd,
      Workers workers,
      Feedback feedback) {
    int span = designer.signal().span();
    Designer fitted = designer;
    TrainingSet scored = own();
    String validatedOn = ownName();
    Optional<TrainingSplit> split =
        Optional.ofNullable(training)
            .flatMap(TrainingSplit::find)
            .filter(parts -> SpanChoice.cut(parts.training(), span).varies());
    if (split.isPresent()) {
      scored = split.get().validation();
      fitted =
          matched(
              Designer.sketch(split.get().training(), span, request.seed(), workers, feedback),
              correlation);
      validatedOn =
          Text.format("data set aside from training (%d windows)", scored.separateWindows());
    }
    ValidationPieces validation = pieces(scored, request.freshRows(), 1);

    List<Selection.Trial> trials = new ArrayList<>();
    Decoder decoder = mixture(fitted.signal(), workers);
    try (Feedback.Task task = feedback.task("Trying generators", requests.size())) {
      for (DesignRequest candidate : requests) {
        task.status(Text.name(candidate.generator()));
        attempt(fitted, candidate, frontEnd, trials.isEmpty(), workers)
            .map(design -> trial(design, frontEnd, decoder, validation, workers))
            .ifPresent(trials::add);
        task.advance(1);
      }
    }
    if (own != null) {
      trials.add(
          trial(own.design(fitted, request, workers), frontEnd, decoder, validation, workers));
    }
    return new Selection(trials, validatedOn);
  }

  /** A quick score of a finished design, on the signals that it was made from. */
  public Selection assess(Design design, FrontEnd frontEnd, Workers workers) {
    ValidationPieces validation = pieces(own(), design.modulator().freshRows(), 4);
    Decoder decoder = mixture(design.signal(), workers);
    return new Selection(List.of(trial(design, frontEnd, decoder, validation, workers)), ownName());
  }

  private TrainingSet own() {
    SignalModel signal = designer.signal();
    return training != null
        ? training
        : new TrainingSet(
            signal.info(),
            signal.windowLength(),
            designer.samples().stream().map(window -> new TrainingSet.Stretch(0, window)).toList());
  }

  private String ownName() {
    return training == null ? "windows drawn from the statistics" : "the training data";
  }

  private ValidationPieces pieces(TrainingSet set, boolean freshRows, int oneIn) {
    int spans = (freshRows ? FRESH_VALIDATION_WINDOWS : VALIDATION_WINDOWS) / oneIn;
    int each = designer.signal().spanWindows();
    return new ValidationPieces(set, designer.signal().span(), spans * each / Math.min(4, each));
  }

  private static Decoder mixture(SignalModel signal, Workers workers) {
    return DecoderChoice.of(DecoderChoice.Kind.MIXTURE).create(signal, workers, Feedback.NONE);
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
      Design design,
      FrontEnd frontEnd,
      Decoder decoder,
      ValidationPieces validation,
      Workers workers) {
    Evaluation.Outcome outcome =
        new Evaluation(
                design,
                device(design, frontEnd),
                design.readout(calibrated(design, frontEnd))::observe,
                validation.apart(decoder),
                workers)
            .score(validation.recording()::open, Long.MAX_VALUE, Feedback.NONE);
    PlainSampling.Score plain = validation.plainSampling(design.lanes());
    boolean inBlocks = validation.holdsBlocks() && !Double.isNaN(outcome.blockArsnrDb());
    double own = inBlocks ? outcome.blockArsnrDb() : outcome.scores().arsnrDb();
    SamplingComparison comparison =
        SamplingComparison.of(
            design.signal(),
            design.lanes() * design.image().adcBits(),
            own,
            inBlocks ? own : Double.NaN,
            inBlocks ? new PlainSampling.Score(plain.blockDb(), plain.blockDb()) : plain,
            outcome.entropyBitsPerSample());
    return new Selection.Trial(design.generator(), design.r(), own, comparison);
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
