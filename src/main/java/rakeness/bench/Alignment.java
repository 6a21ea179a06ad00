package rakeness.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import rakeness.capture.Playback;
import rakeness.design.Design;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * Where an acquisition lies in the stimulus that was played.
 *
 * @param acquisition read in the way that fits best
 * @param shift the acquisition's window r is the stimulus's r + shift
 * @param delaySamples how many samples late each of those windows starts
 */
public record Alignment(
    Acquisition acquisition, long shift, int delaySamples, Agreement agreement) {
  private static final int SEARCHED_SAMPLES = 1 << 21;
  private static final int SEARCHED_READINGS = 4096;
  private static final int FEWEST_WINDOWS = 4;
  private static final int APERTURE_WINDOWS = 128;
  private static final double MOST_UNEXPLAINED = 0.2;

  /** Any other place must leave this many times as much unexplained. */
  private static final double LEAD = 2;

  /** Fails with the reason unless exactly one place fits. */
  public static Alignment find(Acquisition acquisition, Playback stimulus, Feedback feedback) {
    Design design = stimulus.file().design();
    Aligner aligner = new Aligner(design.image(), inCodes(stimulus));
    String subject = acquisition.columns().path() + " with " + stimulus.input().name();
    List<Acquisition> guesses = acquisition.guesses();
    double least = Double.POSITIVE_INFINITY;
    try (Feedback.Task task = feedback.task("Aligning", guesses.size())) {
      for (Acquisition guess : guesses) {
        List<Aligner.Match> matches = matches(aligner, guess);
        if (!matches.isEmpty() && unexplained(matches.get(0)) < 2 * MOST_UNEXPLAINED) {
          Acquisition focused = guess;
          // Poor readings may have put the match a sample off, which in turn blurs the focus.
          for (int round = 0; round < 2 && guess.reach() > 0 && !matches.isEmpty(); round++) {
            focused = focus(aligner, focused, matches.get(0));
            matches = matches(aligner, focused);
          }
          if (!matches.isEmpty() && unexplained(matches.get(0)) < MOST_UNEXPLAINED) {
            Aligner.Match best = requireUnique(matches, design.windowLength(), subject);
            return new Alignment(focused, best.shift(), best.delay(), best.agreement());
          }
        }
        least = matches.isEmpty() ? least : Math.min(least, unexplained(matches.get(0)));
        task.advance(1);
      }
    }
    throw new InputException(
        Double.isInfinite(least)
            ? Text.format(
                "Cannot align %s: give %d whole windows or more of each.", subject, FEWEST_WINDOWS)
            : Text.format(
                "Cannot align %s: the best place explains only %.0f%% of the readings; check that"
                    + " this stimulus and design were played, and the order of --lanes.",
                subject, 100 * (1 - least)));
  }

  private static List<double[]> inCodes(Playback stimulus) {
    Design design = stimulus.file().design();
    double step = design.image().countsPerCode();
    List<double[]> windows = new ArrayList<>();
    stimulus.read(
        SEARCHED_SAMPLES / design.windowLength(),
        played ->
            played.forEachRemaining(
                codes ->
                    windows.add(
                        IntStream.range(0, codes.length)
                            .mapToDouble(i -> codes[i] / step)
                            .toArray())));
    return windows;
  }

  private static List<Aligner.Match> matches(Aligner aligner, Acquisition guess) {
    NavigableMap<Long, double[]> readings = guess.readings(SEARCHED_READINGS);
    return readings.size() < FEWEST_WINDOWS ? List.of() : aligner.find(readings);
  }

  /** Finds the samples around each strobe in which the lanes have settled. */
  private static Acquisition focus(Aligner aligner, Acquisition guess, Aligner.Match match) {
    NavigableMap<Long, int[]> positions = guess.positions();
    long[] indexes = positions.keySet().stream().mapToLong(index -> index).toArray();
    long[] probes = aligner.probes(indexes, match.shift(), APERTURE_WINDOWS);
    List<int[]> probed = Arrays.stream(probes).mapToObj(positions::get).toList();
    List<double[]> predictions = aligner.predict(probes, match);
    return guess.with(
        Aperture.best(
            guess.reach(),
            aperture -> {
              List<double[]> read =
                  probed.stream().map(edges -> aperture.read(guess.columns(), edges)).toList();
              return Agreement.of(read, predictions);
            }));
  }

  private static Aligner.Match requireUnique(
      List<Aligner.Match> matches, int length, String subject) {
    Aligner.Match best = matches.get(0);
    for (Aligner.Match rival : matches) {
      long distance = Math.abs(rival.firstSample(length) - best.firstSample(length));
      if (distance > 1 + length / 8 && unexplained(rival) < LEAD * unexplained(best)) {
        throw new InputException(
            Text.format(
                "Cannot align %s: it fits about as well from sample %d as from sample %d; play a"
                    + " stimulus that does not repeat, or leave out --stimulus.",
                subject, best.firstSample(length), rival.firstSample(length)));
      }
    }
    return best;
  }

  private static double unexplained(Aligner.Match match) {
    return match.agreement().unexplained();
  }
}
