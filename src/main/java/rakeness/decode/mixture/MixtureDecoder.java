package rakeness.decode.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rakeness.decode.Batches;
import rakeness.decode.Decoder;
import rakeness.decode.Estimate;
import rakeness.numeric.Matrix;
import rakeness.prior.Gaussian;
import rakeness.prior.Mixture;
import rakeness.sensing.MeasurementVector;
import rakeness.sensing.Sensing;
import rakeness.support.Workers;

/**
 * The posterior mean under a mixture prior: each component's linear estimate, weighted by how well
 * that component explains the measurements.
 *
 * <p>Two broad components, white and low-pass noise, stand behind the trained ones. They take over
 * where the training signals do not apply, and such a window is flagged as unusual.
 */
public final class MixtureDecoder implements Decoder {
  /** The correlations of neighbouring samples in the broad components. */
  private static final double[] BROAD_POLES = {0, 0.9};

  private static final double BROAD_WEIGHT = 1e-4;

  /** How many trained components are worked out for a sensing that serves only one window. */
  private static final int SHORTLISTED = 4;

  private final Mixture prior;
  private final int trained;
  private final Matrix overall;
  private final Batches<MixtureEstimate> batches = new Batches<>(this::prepare);
  private @Nullable Shortlist shortlist;

  public MixtureDecoder(Mixture prior) {
    this(prior, prior.collapsed(), BROAD_POLES);
  }

  private MixtureDecoder(Mixture given, Gaussian collapsed, double... broadPoles) {
    trained = given.weights().length;
    overall = collapsed.covariance();
    double[] weights = Arrays.copyOf(given.weights(), trained + broadPoles.length);
    Arrays.fill(weights, trained, weights.length, BROAD_WEIGHT);
    List<Gaussian> components = new ArrayList<>(given.components());
    for (double pole : broadPoles) {
      double[] lags = new double[given.windowLength()];
      double power = collapsed.covariance().trace() / lags.length;
      Arrays.setAll(lags, lag -> power * StrictMath.pow(pole, lag));
      components.add(new Gaussian(collapsed.mean(), Matrix.toeplitz(lags)));
    }
    prior = new Mixture(weights, components, given.baselineVariance());
  }

  /** The best linear decoder for signals with this prior's mean and covariance. */
  public static MixtureDecoder linear(Mixture prior) {
    Gaussian only = prior.collapsed();
    return new MixtureDecoder(
        new Mixture(new double[] {1}, List.of(only), prior.baselineVariance()), only);
  }

  /** The prior in use, with the broad components last. */
  public Mixture prior() {
    return prior;
  }

  @Override
  public List<Estimate> decode(List<MeasurementVector> windows, Workers workers) {
    return fit(windows, workers).stream().map(MixtureEstimate::estimate).toList();
  }

  public List<MixtureEstimate> fit(List<MeasurementVector> windows, Workers workers) {
    return batches.solve(windows, workers);
  }

  private Function<Matrix, List<MixtureEstimate>> prepare(Sensing sensing, int windows) {
    if (windows > 1 || trained <= 2 * SHORTLISTED) {
      return solver(sensing, IntStream.range(0, trained))::solve;
    }
    return measurements ->
        solver(sensing, shortlist().likeliest(sensing, measurements.row(0), SHORTLISTED))
            .solve(measurements);
  }

  private MixtureSolver solver(Sensing sensing, IntStream chosen) {
    IntStream broad = IntStream.range(trained, prior.weights().length);
    return new MixtureSolver(
        prior, trained, IntStream.concat(chosen, broad).toArray(), overall, sensing);
  }

  private synchronized Shortlist shortlist() {
    if (shortlist == null) {
      shortlist = new Shortlist(prior, trained);
    }
    return shortlist;
  }
}
