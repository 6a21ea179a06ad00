package rakeness.design.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.chips.StoredRows;
import rakeness.chips.synthesis.RowOptimiser;
import rakeness.design.Design;
import rakeness.design.GeneratorKind;
import rakeness.design.SignalModel;
import rakeness.design.training.PriorTraining;
import rakeness.design.training.SpanChoice;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;
import rakeness.optimize.Correlations;
import rakeness.prior.Gaussian;
import rakeness.prior.Mixture;
import rakeness.rom.RomLayout;
import rakeness.signal.SignalInfo;
import rakeness.signal.TrainingSet;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;
import rakeness.support.Workers;

/**
 * Makes designs for one class of signals. Learning the signals is the slow part and is done once;
 * each design after that is quick.
 *
 * @param samples typical windows, which set the converter's ranges
 */
public record Designer(SignalModel signal, List<double[]> samples) {
  private static final int SAMPLE_WINDOWS = 16_384;

  /** Spans that start a sample apart are nearly alike, so one in this many finds the components. */
  private static final int SPAN_THINNING = 4;

  private static final int DRAWN_WINDOWS = 2048;
  private static final double GAUSSIAN_CREST_FACTOR = 4.5;
  private static final double MAX_CREST_FACTOR = 30;

  /** With a prior over one window. */
  public static Designer learn(TrainingSet set, int seed, Workers workers, Feedback feedback) {
    return learn(set, set.windowLength(), seed, workers, feedback);
  }

  /** With a prior over this many samples, as {@link SpanChoice} gives them. */
  public static Designer learn(
      TrainingSet set, int span, int seed, Workers workers, Feedback feedback) {
    return learn(set, span, 1, seed, workers, feedback);
  }

  /** With a smaller prior, which is several times quicker and good enough to compare rows by. */
  public static Designer sketch(TrainingSet set, int seed, Workers workers, Feedback feedback) {
    return sketch(set, set.windowLength(), seed, workers, feedback);
  }

  /** The same over a span. */
  public static Designer sketch(
      TrainingSet set, int span, int seed, Workers workers, Feedback feedback) {
    return learn(set, span, 2, seed, workers, feedback);
  }

  private static Designer learn(
      TrainingSet set, int span, int coarseness, int seed, Workers workers, Feedback feedback) {
    List<double[]> samples = set.windows(SAMPLE_WINDOWS);
    Matrix correlation = Correlations.estimate(samples, PriorTraining.hasBaseline(set));
    requireUsualPower(correlation, set.info());
    int thinning = span == set.windowLength() ? 1 : SPAN_THINNING;
    Mixture spanPrior =
        PriorTraining.train(
            SpanChoice.cut(set, span), coarseness, thinning, seed, workers, feedback);
    // Beside a span's, the prior of one window serves only to check and calibrate lanes.
    Mixture prior =
        span == set.windowLength()
            ? spanPrior
            : PriorTraining.train(
                set, 2 * coarseness * coarseness, thinning, seed, workers, feedback);
    return new Designer(new SignalModel(set.info(), correlation, prior, spanPrior), samples);
  }

  /** Without signals: takes them to be Gaussian with this correlation, in their unit squared. */
  public static Designer assume(SignalInfo info, Matrix correlation, int seed) {
    requireUsualPower(correlation, info);
    int length = correlation.rows();
    // The ridge covers the rounding in a printed matrix, and what a singular one leaves out.
    double ridge = 1e-6 * correlation.trace() / length;
    Matrix covariance = Correlations.semidefinitePart(correlation).plusDiagonal(i -> ridge);
    Gaussian gaussian = new Gaussian(new double[length], covariance);
    return new Designer(
        new SignalModel(info, correlation, PriorTraining.stored(Mixture.of(gaussian), 0, 0)),
        gaussian.draw(DRAWN_WINDOWS, new Sfc32(seed, -2, 0)));
  }

  /**
   * The correlation as it is, unless signals with that peak cannot have it. Then it was normalised,
   * and is scaled to fit, so that the decoder weighs the noise and estimates its error rightly.
   */
  public static Matrix inScale(Matrix correlation, @Nullable Double peak) {
    double crest = peak == null ? 1 : peak / Math.sqrt(correlation.trace() / correlation.rows());
    return crest >= 1 && crest <= MAX_CREST_FACTOR
        ? correlation
        : correlation.scaled(Math.pow(crest / GAUSSIAN_CREST_FACTOR, 2));
  }

  /** The prior is saved in single precision, whose range this power must lie well within. */
  private static void requireUsualPower(Matrix correlation, SignalInfo info) {
    double power = correlation.trace() / correlation.rows();
    if (!(power > 1e-28 && power < 1e28)) {
      throw new InputException(
          "The windows in "
              + info.source()
              + " are constant, or too large or small to compute with; give signals that vary by"
              + " 1e-14 to 1e14 of their unit.");
    }
  }

  /** This designer with rows matched to another correlation. The prior and the ranges stay. */
  public Designer matching(Matrix correlation) {
    return new Designer(
        new SignalModel(signal.info(), correlation, signal.prior(), signal.spanPrior()), samples);
  }

  public Design design(DesignRequest request, Workers workers, Feedback feedback) {
    request.check(signal.shape());
    RowPlan plan = RowPlan.of(signal, request, workers, feedback);
    Design design = assemble(plan, request, workers);
    if (request.generator() != GeneratorKind.OPTIMIZED) {
      return design;
    }
    StoredRows rows = optimise(design, request.options().noiseCodes(), workers, feedback);
    return assemble(new RowPlan(plan.r(), plan.optimum(), rows), request, workers);
  }

  private StoredRows optimise(Design start, double noiseCodes, Workers workers, Feedback feedback) {
    Mixture prior = signal.spanPrior();
    RowOptimiser optimiser =
        new RowOptimiser(
            prior.weights(),
            prior.components().stream().map(Gaussian::covariance).toList(),
            prior.baselineVariance(),
            Math.pow(noiseCodes * start.codeStep(), 2));
    return optimiser.improve(start.modulator(), workers, feedback);
  }

  private Design assemble(RowPlan plan, DesignRequest request, Workers workers) {
    Modulator modulator =
        new Modulator(
            signal.windowLength(),
            request.lanes(),
            plan.generator(),
            request.seed(),
            request.freshRows(),
            request.options().binary());
    FullScale scale = FullScale.of(modulator, samples, request.inputPeak(), workers);
    RomImage image = new RomImage(modulator, request.adcBits(), scale.gainShift());
    requireRoom(image, request);
    return new Design(
        signal,
        image,
        scale.sampleStep(),
        request.generator(),
        plan.r(),
        plan.optimum(),
        plan.tableProbabilities());
  }

  private static void requireRoom(RomImage image, DesignRequest request) {
    int bytes = RomLayout.encode(image).length;
    boolean prunable =
        request.generator() == GeneratorKind.TABLE && !request.options().tables().prune();
    if (bytes > request.options().romBytes()) {
      throw new InputException(
          Text.format(
              "The ROM image takes %d bytes and the target has %d; %s.",
              bytes,
              request.options().romBytes(),
              prunable
                  ? "add --prune to shrink the tables, or give fewer --table-tiles"
                  : "raise --rom-bytes, or choose a smaller design or another generator"));
    }
  }
}
