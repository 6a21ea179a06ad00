package rakeness.decode.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import rakeness.decode.Batches;
import rakeness.decode.Estimate;
import rakeness.decode.auto.Lookalikes.Match;
import rakeness.decode.mixture.MixtureEstimate;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.prior.HeavyTails;
import rakeness.prior.Mixture;
import rakeness.sensing.MeasurementVector;
import rakeness.sensing.Sensing;
import rakeness.support.Workers;

/**
 * Decodes each window of a stream again, with a Gaussian prior fitted to the stretches of the same
 * capture that look like it (after the non-local Bayes denoiser of Lebrun, Buades and Morel, 2013).
 *
 * <p>Those stretches met the rows at other shifts, so together they hold what this window's rows
 * missed. A share of the window's trained component is added for what none of them holds.
 */
final class Adaptation {
  private static final int MIN_MATCHES = 150;
  private static final int MAX_MATCHES = 400;
  private static final int QUERIES = 32;

  private static final double TRAINED_SHARE = 8;

  /** Neither prior is exact, so their log likelihoods are divided by this before they compete. */
  private static final double TEMPERATURE = 4;

  private static final double ERROR_FACTOR = 1.15;
  private static final int ERROR_PLACES = 64;

  /** Σ, A Σ and A Σ Aᵀ of one component. */
  private record Measured(Matrix covariance, Matrix cross, Matrix square) {}

  /** A window's new prior, as it is and as the rows see it. */
  private record Local(
      Matrix deviations, Matrix seen, double share, Measured trained, Cholesky covariance) {
    /** The posterior's variance summed over the window, from that of evenly spread samples. */
    double errorEnergy() {
      int length = deviations.columns();
      int places = Math.min(length, ERROR_PLACES);
      IntUnaryOperator sample = place -> (2 * place + 1) * length / (2 * places);
      Matrix own =
          Matrix.build(places, seen.rows(), (p, k) -> deviations.get(k, sample.applyAsInt(p)));
      Matrix added =
          Matrix.build(
              places, seen.columns(), (p, lane) -> trained.cross().get(lane, sample.applyAsInt(p)));
      Matrix explained = covariance.whiten(own.times(seen).add(share, added).transposed());
      double sum = own.dot(own) - explained.dot(explained);
      for (int place = 0; place < places; place++) {
        int n = sample.applyAsInt(place);
        sum += share * trained.covariance().get(n, n);
      }
      return Math.max(0, sum) * length / places;
    }
  }

  private final Mixture prior;
  private final List<MeasurementVector> windows;
  private final List<MixtureEstimate> fits;
  private final Sensing commonest;
  private final Map<Integer, Measured> measured = new ConcurrentHashMap<>();

  Adaptation(Mixture prior, List<MeasurementVector> windows, List<MixtureEstimate> fits) {
    this.prior = prior;
    this.windows = windows;
    this.fits = fits;
    commonest =
        windows
            .get(
                Collections.max(
                        Batches.groupBySensing(windows), Comparator.comparingInt(List::size))
                    .get(0))
            .sensing();
  }

  /** New estimates, learned from the ones so far. */
  List<Estimate> improve(List<Estimate> decoded, Workers workers) {
    Lookalikes search = new Lookalikes(windows, decoded, workers);
    int matches = Math.max(MIN_MATCHES, Math.min(MAX_MATCHES, windows.size()));
    List<List<Estimate>> parts =
        workers.map(
            (windows.size() + QUERIES - 1) / QUERIES,
            job -> {
              int first = job * QUERIES;
              int end = Math.min(windows.size(), first + QUERIES);
              List<Estimate> part = new ArrayList<>();
              for (List<Match> nearest : search.nearest(first, end, matches)) {
                part.add(improve(first + part.size(), nearest));
              }
              return part;
            });
    return parts.stream().flatMap(List::stream).toList();
  }

  private Estimate improve(int window, List<Match> matches) {
    MixtureEstimate fit = fits.get(window);
    if (matches.size() < MIN_MATCHES) {
      return fit.estimate();
    }
    Sensing sensing = windows.get(window).sensing();
    Matrix rows = sensing.rows();
    int lanes = rows.rows();
    double[] mean = new double[rows.columns()];
    Matrix deviations = deviations(matches, mean);
    double level = Vectors.mean(fit.estimate().samples());
    Arrays.setAll(mean, n -> mean[n] + level);

    double share = trainedShare(fit, (double) lanes / mean.length);
    Measured trained = measure(sensing, fit.component());
    Matrix seen = deviations.times(rows.transposed());
    double[] offsets = new double[lanes];
    Arrays.setAll(offsets, i -> Vectors.sum(rows.row(i)));
    Cholesky covariance =
        Cholesky.of(
            seen.gram()
                .add(share, trained.square())
                .add(prior.baselineVariance(), Matrix.of(offsets).gram())
                .plusDiagonal(i -> sensing.noiseVariance()[i]));
    double[] residual = Vectors.difference(windows.get(window).values(), rows.times(mean));
    double[] dual = covariance.solve(residual);
    double offset = prior.baselineVariance() * Vectors.dot(offsets, dual);
    double[] samples = deviations.transposedTimes(seen.times(dual));
    Vectors.addScaled(samples, share, trained.cross().transposedTimes(dual));
    Arrays.setAll(samples, n -> samples[n] + mean[n] + offset);
    double misfit = Vectors.dot(residual, dual);
    double logLikelihood = HeavyTails.logKernel(misfit, lanes) - covariance.logDeterminant() / 2;
    Local local = new Local(deviations, seen, share, trained, covariance);
    // The matches carry errors of their own, so the new posterior alone is too sure of itself, and
    // the old one knows nothing of them. Their geometric mean fits validation recordings best.
    double energy = local.errorEnergy() * misfit / lanes;
    double errorNorm = ERROR_FACTOR * Math.sqrt(fit.estimate().errorNorm() * Math.sqrt(energy));
    return blend(fit, samples, errorNorm, logLikelihood);
  }

  /** The matches lack the detail that more lanes reach, and the part that decoding lost. */
  private static double trainedShare(MixtureEstimate fit, double lanesPerSample) {
    double[] shape = Vectors.centred(fit.estimate().samples());
    double error = Math.pow(fit.estimate().errorNorm(), 2);
    double lost = error / (error + Vectors.dot(shape, shape) + Double.MIN_NORMAL);
    return fit.gain() * TRAINED_SHARE * (lanesPerSample * lanesPerSample + lost);
  }

  /** Fills in the matches' mean, and gives rows whose Gram matrix is their covariance. */
  private static Matrix deviations(List<Match> matches, double[] mean) {
    double floor = 1e-3 * matches.get(matches.size() - 1).distance() + Double.MIN_NORMAL;
    double[] weights = matches.stream().mapToDouble(m -> floor / (m.distance() + floor)).toArray();
    Vectors.scale(weights, 1 / Vectors.sum(weights));
    Matrix shapes = Matrix.of(matches.stream().map(Match::shape).toList());
    Vectors.addScaled(mean, 1, shapes.transposedTimes(weights));
    for (int i = 0; i < weights.length; i++) {
      Vectors.addScaled(shapes.row(i), -1, mean);
      Vectors.scale(shapes.row(i), Math.sqrt(weights[i]));
    }
    return shapes;
  }

  /** The new estimate counts as far as its prior explains the measurements better. */
  private static Estimate blend(
      MixtureEstimate fit, double[] adapted, double errorNorm, double logLikelihood) {
    Estimate first = fit.estimate();
    double logOdds = 1 + (logLikelihood - fit.logLikelihood()) / TEMPERATURE;
    double weight = 1 / (1 + Math.exp(-logOdds));
    double[] samples = Vectors.difference(adapted, first.samples());
    Vectors.scale(samples, weight);
    Vectors.addScaled(samples, 1, first.samples());
    return new Estimate(
        samples, true, weight * errorNorm + (1 - weight) * first.errorNorm(), first.unusual());
  }

  private Measured measure(Sensing sensing, int component) {
    return sensing == commonest
        ? measured.computeIfAbsent(component, k -> measure(sensing.rows(), k))
        : measure(sensing.rows(), component);
  }

  private Measured measure(Matrix rows, int component) {
    Matrix covariance = prior.components().get(component).covariance();
    Matrix cross = rows.times(covariance);
    return new Measured(covariance, cross, cross.times(rows.transposed()));
  }
}
