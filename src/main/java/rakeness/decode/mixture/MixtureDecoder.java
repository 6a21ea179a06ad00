package rakeness.decode.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rakeness.decode.Batches;
import rakeness.decode.Decoder;
import rakeness.decode.Estimate;
import rakeness.numeric.Matrix;
import rakeness.prior.Gaussian;
import rakeness.prior.Mixture;
import rakeness.sensing.MeasurementVector;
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
  private final OwnRowsSolver own;
  private final Batches<MixtureEstimate> batches;

  public MixtureDecoder(Mixture prior) {
    this(prior, prior.collapsed(), BROAD_POLES);
  }

  private MixtureDecoder(Mixture given, Gaussian collapsed, double... broadPoles) {
    int trained = given.weights().length;
    double[] weights = Arrays.copyOf(given.weights(), trained + broadPoles.length);
    Arrays.fill(weights, trained, weights.length, BROAD_WEIGHT);
    List<Gaussian> components = new ArrayList<>(given.components());
    for (double pole : broadPoles) {
      double[] lags = new double[given.windowLength()];
      double power = collapsed.covariance().trace() / lags.length;
      Arrays.setAll(lags, lag -> power * StrictMath.pow(pole, lag));
      components.add(new Gaussian(collapsed.mean(), Matrix.toeplitz(lags)));
    }
    Mixture all = new Mixture(weights, components, given.baselineVariance());
    prior = all;
    own = new OwnRowsSolver(all, trained);
    batches =
        new Batches<>(
            window ->
                LowRankUpdate.suits(window.sensing()) ? window.sensing().whole() : window.sensing(),
            sensing -> new MixtureSolver(all, trained, collapsed.covariance(), sensing)::solve,
            window -> fit(Evidence.of(window), SHORTLISTED));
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

  /** Fits one window with at most this many of the trained components. */
  MixtureEstimate fit(Evidence evidence, int components) {
    return own.solve(evidence, components);
  }

  /** The covariance of one of the {@link #prior}'s components. */
  public CovarianceRoot root(int component) {
    return own.root(component);
  }
}
