package rakeness.decode.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import rakeness.decode.Decoder;
import rakeness.decode.Estimate;
import rakeness.decode.Spans;
import rakeness.decode.mixture.SpanDecoder;
import rakeness.numeric.Vectors;
import rakeness.sensing.MeasurementVector;
import rakeness.support.Views;
import rakeness.support.Workers;

/**
 * The best reconstruction on offer. It starts from the mixture's, and in a stream adapts the prior
 * to the capture. Where held-out lanes show that a sparse decoder does clearly better, as on a test
 * tone, that one is used.
 */
public final class AutoDecoder implements Decoder {
  /** Longer blocks hold more lookalikes, and take more memory. */
  private static final int BLOCK_SAMPLES = 400_000;

  /** How many adapted spans cover a sample. Twice as many would gain 0.05 dB. */
  private static final int OVERLAP = 2;

  private static final int MIN_JUDGED = 4;
  private static final int MAX_JUDGED = 32;

  /** What a rival must gain, as a natural log of energy: about what adapting would. */
  private static final double MARGIN = 0.25;

  /** A rival that loses this much on average over the first few spans is not tried on more. */
  private static final double HOPELESS = 0.5;

  private final SpanDecoder start;
  private final List<Decoder> rivals;
  private final Map<String, Long> spansWon = new ConcurrentSkipListMap<>();

  /** Takes the decoders of whole spans that may stand in for the prior. */
  public AutoDecoder(SpanDecoder start, List<Decoder> rivals) {
    this.start = start;
    this.rivals = new ArrayList<>(rivals);
    if (!start.isStream()) {
      this.rivals.add(new FocusDecoder(start.mixture(), true));
      this.rivals.add(new FocusDecoder(start.mixture(), false));
    }
  }

  @Override
  public int blockWindows() {
    return start.spanWindows()
        * Math.min(4096, BLOCK_SAMPLES / start.mixture().prior().windowLength());
  }

  @Override
  public List<Estimate> decode(List<MeasurementVector> windows, Workers workers) {
    if (windows.isEmpty()) {
      return List.of();
    }
    SpanDecoder.Block block = start.fit(windows, workers);
    List<Integer> chosen = block.spans().covering(OVERLAP);
    Spans spans = block.spans().only(chosen);
    List<Estimate> first = chosen.stream().map(span -> block.fits().get(span).estimate()).toList();
    Map<Integer, Estimate> won = new HashMap<>();
    for (boolean unusual : new boolean[] {false, true}) {
      List<Integer> group =
          IntStream.range(0, first.size())
              .filter(i -> first.get(i).unusual() == unusual)
              .boxed()
              .toList();
      List<MeasurementVector> members = group.stream().map(spans.measurements()::get).toList();
      Optional<Decoder> victor = contest(members, workers);
      if (!members.isEmpty()) {
        spansWon.merge(
            victor.map(AutoDecoder::nameOf).orElse("mixture"), (long) members.size(), Long::sum);
      }
      victor
          .map(winner -> decodeWith(winner, members, unusual, workers))
          .ifPresent(
              better ->
                  IntStream.range(0, group.size())
                      .forEach(i -> won.put(group.get(i), better.get(i))));
    }
    List<Estimate> estimates =
        new ArrayList<>(
            start.isStream() && won.size() < first.size()
                ? new Adaptation(start.mixture(), block).improve(chosen, workers)
                : first);
    won.forEach(estimates::set);
    double[] even = {1};
    return spans.merge(
        estimates, i -> won.containsKey(i) ? even : block.fits().get(chosen.get(i)).errorShape());
  }

  /** How many spans each decoder has won so far, by name. */
  public Map<String, Long> spansWon() {
    return Collections.unmodifiableMap(spansWon);
  }

  private static String nameOf(Decoder rival) {
    return rival instanceof FocusDecoder
        ? "focused mixture"
        : rival.getClass().getSimpleName().replace("Decoder", "").toLowerCase(Locale.ROOT);
  }

  /** The held-out lanes give the error of a rival that has no estimate of its own. */
  private static List<Estimate> decodeWith(
      Decoder rival, List<MeasurementVector> spans, boolean unusual, Workers workers) {
    List<Estimate> own = rival.decode(spans, workers);
    if (!Double.isNaN(own.get(0).errorNorm())) {
      return own;
    }
    double[] logErrors = new HoldOut(spans).logErrors(rival, workers);
    return Views.of(
        own.size(),
        i ->
            new Estimate(
                own.get(i).samples(), own.get(i).converged(), Math.exp(logErrors[i] / 2), unusual));
  }

  private Optional<Decoder> contest(List<MeasurementVector> spans, Workers workers) {
    if (spans.size() < MIN_JUDGED || !spans.stream().allMatch(HoldOut::hasLanesToSpare)) {
      return Optional.empty();
    }
    HoldOut heat = new HoldOut(Views.evenly(spans, 2 * MIN_JUDGED));
    double par = Vectors.mean(heat.logErrors(start.mixture(), workers));
    List<Decoder> hopeful =
        rivals.stream()
            .filter(rival -> Vectors.mean(heat.logErrors(rival, workers)) < par + HOPELESS)
            .toList();
    if (hopeful.isEmpty()) {
      return Optional.empty();
    }
    HoldOut judge = new HoldOut(Views.evenly(spans, MAX_JUDGED));
    double[] incumbent = judge.logErrors(start.mixture(), workers);
    Optional<Decoder> winner = Optional.empty();
    double best = MARGIN;
    for (Decoder rival : hopeful) {
      double gain = HoldOut.sureGain(incumbent, judge.logErrors(rival, workers));
      if (gain > best) {
        best = gain;
        winner = Optional.of(rival);
      }
    }
    return winner;
  }
}
