package rakeness.decode.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import rakeness.decode.Batches;
import rakeness.decode.Estimate;
import rakeness.decode.Spans;
import rakeness.decode.auto.Lookalikes.Matches;
import rakeness.decode.mixture.CovarianceRoot;
import rakeness.decode.mixture.Evidence;
import rakeness.decode.mixture.MixtureDecoder;
import rakeness.decode.mixture.MixtureEstimate;
import rakeness.decode.mixture.SpanDecoder;
import rakeness.numeric.Vectors;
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
  private static final int ROUNDS = 2;
  private static final int ROUNDS_IF_HIDDEN = 5;
  private static final int MATCHES = 144;

  /** All rounds but the last only clean the stream, and the nearest matches are enough for that. */
  private static final int FIRST_MATCHES = 64;

  private static final int PER_JOB = 32;
  private static final double TRAINED_SHARE = 10;

  /** Neither prior is exact, so their log likelihoods are divided by this before they compete. */
  private static final double TEMPERATURE = 8;

  private static final double ERROR_FACTOR = 1.15;

  /**
   * The lookalikes have seen the span's own errors, which flatters them. Unless they beat the
   * trained prior by this log likelihood for each measurement in most spans, they only do harm.
   */
  private static final double WORTHWHILE = 0.1;

  private final MixtureDecoder mixture;
  private final SpanDecoder.Block block;
  private final int length;

  /** The rows of most spans, if they are whole, and each component as those rows see it. */
  private final Sensing commonest;

  private final Evidence shared;
  private final Map<Integer, CovarianceRoot.Measured> measured = new ConcurrentHashMap<>();

  /** For each span, whether its lookalikes were worthwhile in the latest round. */
  private final boolean[] worthwhile;

  Adaptation(MixtureDecoder mixture, SpanDecoder.Block block) {
    this.mixture = mixture;
    this.block = block;
    worthwhile = new boolean[block.fits().size()];
    length = mixture.prior().windowLength();
    List<MeasurementVector> spans = block.spans().measurements();
    MeasurementVector typical =
        spans.get(
            Collections.max(Batches.groupBySensing(spans), Comparator.comparingInt(List::size))
                .get(0));
    commonest = typical.sensing().whole();
    shared = Evidence.of(new MeasurementVector(0, commonest, typical.values()));
  }

  /** New estimates of these spans, which cover the block. */
  List<Estimate> improve(List<Integer> chosen, Workers workers) {
    List<Estimate> decoded = block.windows();
    if (decoded.size() * decoded.get(0).samples().length < 2 * length + MATCHES) {
      return chosen.stream().map(this::firstEstimate).toList();
    }
    // Where saturation hid much of the signal, each round also finds better matches.
    boolean hidden =
        block.spans().measurements().stream().filter(SpanDecoder::isCrowded).count()
            > block.fits().size() / 4;
    int rounds = hidden ? ROUNDS_IF_HIDDEN : ROUNDS;
    List<Matches> matches = List.of();
    for (int round = 1; ; round++) {
      Stretches stretches = new Stretches(decoded, length);
      if (round == 1 || hidden) {
        matches = search(chosen, decoded, stretches, workers);
      }
      List<Estimate> better = round(chosen, stretches, matches, round == rounds, workers);
      if (round == rounds) {
        // The measurements cannot show what the lookalikes gain in hidden parts.
        long gains = chosen.stream().filter(span -> worthwhile[span]).count();
        return hidden || 2 * gains >= chosen.size()
            ? better
            : chosen.stream().map(this::firstEstimate).toList();
      }
      decoded = block.spans().only(chosen).merge(better);
    }
  }

  private List<Matches> search(
      List<Integer> chosen, List<Estimate> decoded, Stretches stretches, Workers workers) {
    Spans spans = block.spans();
    Lookalikes lookalikes = new Lookalikes(spans.windows(), stretches, workers);
    int windowLength = decoded.get(0).samples().length;
    return workers.map(
        chosen.size(),
        i -> {
          int index = chosen.get(i);
          double[] stretch =
              spans.overlaid(index, block.fits().get(index).estimate().samples(), decoded);
          return lookalikes.nearest(stretch, spans.get(index).first() * windowLength, MATCHES);
        });
  }

  private List<Estimate> round(
      List<Integer> chosen,
      Stretches stretches,
      List<Matches> matches,
      boolean last,
      Workers workers) {
    List<List<Estimate>> parts =
        workers.map(
            (chosen.size() + PER_JOB - 1) / PER_JOB,
            job -> {
              float[][] shapes = new float[last ? MATCHES : FIRST_MATCHES][length];
              List<Estimate> part = new ArrayList<>();
              for (int i = job * PER_JOB; i < Math.min(chosen.size(), (job + 1) * PER_JOB); i++) {
                Matches found = matches.get(i);
                if (found.starts().length < MATCHES) {
                  part.add(firstEstimate(chosen.get(i)));
                  continue;
                }
                for (int j = 0; j < shapes.length; j++) {
                  stretches.copyShape(found.starts()[j], shapes[j]);
                }
                part.add(
                    improve(
                        chosen.get(i), shapes, weights(found.distances(), shapes.length), last));
              }
              return part;
            });
    return parts.stream().flatMap(List::stream).toList();
  }

  /** The span as the mixture decoded it, with the help of the spans that overlap it. */
  private Estimate firstEstimate(int index) {
    Estimate alone = block.fits().get(index).estimate();
    double[] samples = block.spans().overlaid(index, alone.samples(), block.windows());
    return new Estimate(samples, true, alone.errorNorm(), alone.unusual());
  }

  private Estimate improve(int index, float[][] shapes, double[] weights, boolean last) {
    Estimate first = firstEstimate(index);

    MixtureEstimate fit = block.fits().get(index);
    MeasurementVector span = block.spans().get(index).measurements();
    boolean usual = span.sensing() == commonest && shared.measured() == span.values().length;
    Evidence evidence = usual ? shared.withValues(span.values()) : block.evidence().apply(index);
    Function<Integer, CovarianceRoot.Measured> measure =
        k -> mixture.root(k).measuredBy(evidence.rows(), usual);
    LocalPrior local =
        new LocalPrior(
            shapes,
            weights,
            usual
                ? measured.computeIfAbsent(fit.component(), measure)
                : measure.apply(fit.component()),
            trainedShare(fit, (double) evidence.measured() / length),
            Vectors.mean(first.samples()),
            mixture.prior().baselineVariance(),
            evidence);
    // The new estimate counts as far as its prior explains the measurements better.
    double advantage = local.logLikelihood() - fit.logLikelihood();
    worthwhile[index] = advantage > WORTHWHILE * evidence.measured();
    double logOdds = 1 + advantage / TEMPERATURE;
    double weight = 1 / (1 + Math.exp(-logOdds));
    double[] samples = first.samples();
    Vectors.addScaled(samples, weight, Vectors.difference(local.estimate(), samples));
    // The matches carry errors of their own, so the new posterior alone is too sure of itself, and
    // the old one knows nothing of them. Their geometric mean fits validation recordings best.
    double errorNorm =
        last
            ? ERROR_FACTOR * Math.sqrt(first.errorNorm() * Math.sqrt(local.errorEnergy()))
            : first.errorNorm();
    return new Estimate(
        samples, true, weight * errorNorm + (1 - weight) * first.errorNorm(), first.unusual());
  }

  /** The matches lack the detail that more lanes reach, and the part that decoding lost. */
  private static double trainedShare(MixtureEstimate fit, double lanesPerSample) {
    double[] shape = Vectors.centred(fit.estimate().samples());
    double error = Math.pow(fit.estimate().errorNorm(), 2);
    double lost = error / (error + Vectors.dot(shape, shape) + Double.MIN_NORMAL);
    return fit.gain() * TRAINED_SHARE * (lanesPerSample * lanesPerSample + lost);
  }

  private static double[] weights(double[] distances, int count) {
    // The floor keeps exact copies, which share this span's errors, from taking all the weight.
    double floor = 0.1 * distances[count - 1] + Double.MIN_NORMAL;
    double[] weights = new double[count];
    Arrays.setAll(weights, j -> floor / (distances[j] + floor));
    Vectors.scale(weights, 1 / Vectors.sum(weights));
    return weights;
  }
}
