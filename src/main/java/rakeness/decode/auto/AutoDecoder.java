package rakeness.decode.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import rakeness.decode.Decoder;
import rakeness.decode.Estimate;
import rakeness.decode.mixture.MixtureDecoder;
import rakeness.decode.mixture.MixtureEstimate;
import rakeness.prior.Mixture;
import rakeness.sensing.MeasurementVector;
import rakeness.support.Views;
import rakeness.support.Workers;

/**
 * The best reconstruction on offer. It starts from the mixture's, and in a stream adapts the prior
 * to the capture. Where held-out lanes show that a sparse decoder does clearly better, as on a test
 * tone, that one is used.
 */
public final class AutoDecoder implements Decoder {
  private static final int ROUNDS = 2;

  /** The search takes time in the square of a block's length, and memory in proportion to it. */
  private static final int BLOCK_SAMPLES = 400_000;

  private static final int MIN_JUDGED = 4;
  private static final int MAX_JUDGED = 32;

  /** What a rival must gain, as a natural log of energy: about what adapting would. */
  private static final double MARGIN = 0.25;

  private final MixtureDecoder mixture;
  private final boolean stream;
  private final List<Decoder> rivals;

  /**
   * Takes the decoders that may stand in for the prior.
   *
   * @param stream whether consecutive windows join up, so that a window may start anywhere
   */
  public AutoDecoder(Mixture prior, boolean stream, List<Decoder> rivals) {
    mixture = new MixtureDecoder(prior);
    this.stream = stream;
    this.rivals = new ArrayList<>(rivals);
    if (!stream) {
      this.rivals.add(new FocusDecoder(mixture, true));
      this.rivals.add(new FocusDecoder(mixture, false));
    }
  }

  @Override
  public int blockWindows() {
    return Math.min(4096, BLOCK_SAMPLES / mixture.prior().windowLength());
  }

  @Override
  public List<Estimate> decode(List<MeasurementVector> windows, Workers workers) {
    List<MixtureEstimate> fits = mixture.fit(windows, workers);
    List<Estimate> estimates =
        new ArrayList<>(fits.stream().map(MixtureEstimate::estimate).toList());
    if (stream && windows.size() > 1) {
      Adaptation adaptation = new Adaptation(mixture.prior(), windows, fits);
      for (int round = 0; round < ROUNDS; round++) {
        estimates = new ArrayList<>(adaptation.improve(estimates, workers));
      }
    }
    for (boolean unusual : new boolean[] {false, true}) {
      List<Integer> group =
          IntStream.range(0, windows.size())
              .filter(t -> fits.get(t).estimate().unusual() == unusual)
              .boxed()
              .toList();
      List<MeasurementVector> members = group.stream().map(windows::get).toList();
      Optional<Decoder> winner = contest(members, workers);
      if (winner.isPresent()) {
        List<Estimate> better = winner.get().decode(members, workers);
        double[] logErrors = new HoldOut(members).logErrors(winner.get(), workers);
        for (int i = 0; i < group.size(); i++) {
          Estimate own = better.get(i);
          double errorNorm = Math.exp(logErrors[i] / 2);
          estimates.set(
              group.get(i), new Estimate(own.samples(), own.converged(), errorNorm, unusual));
        }
      }
    }
    return estimates;
  }

  private Optional<Decoder> contest(List<MeasurementVector> windows, Workers workers) {
    if (windows.size() < MIN_JUDGED || !windows.stream().allMatch(HoldOut::hasLanesToSpare)) {
      return Optional.empty();
    }
    HoldOut judge = new HoldOut(Views.evenly(windows, MAX_JUDGED));
    double[] incumbent = judge.logErrors(mixture, workers);
    Optional<Decoder> winner = Optional.empty();
    double best = MARGIN;
    for (Decoder rival : rivals) {
      double gain = HoldOut.sureGain(incumbent, judge.logErrors(rival, workers));
      if (gain > best) {
        best = gain;
        winner = Optional.of(rival);
      }
    }
    return winner;
  }
}
