package rakeness.bench;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import rakeness.chips.RomImage;
import rakeness.frontend.AdcWord;
import rakeness.frontend.Wiring;
import rakeness.signal.Drift;
import rakeness.signal.PlayedSignal;
import rakeness.support.Feedback;
import rakeness.support.Text;
import rakeness.support.Views;

/**
 * Finds readings in a stimulus. It tries all of them at once, and then short stretches, in which a
 * slipping clock has no time to move. It does both for each wiring that the board may have.
 */
public final class AlignmentSearch {
  private static final int SEARCHED_READINGS = 4096;
  private static final int FEWEST_WINDOWS = 4;
  private static final int APERTURE_WINDOWS = 128;
  private static final int STRETCHES = 5;
  private static final double MOST_UNEXPLAINED = 0.2;

  /** Any other place must leave this many times as much unexplained. */
  private static final double LEAD = 2;

  /** An instrument's file, read in the way that fits best. */
  public record Aligned(Acquisition acquisition, Alignment alignment) {}

  private final RomImage image;
  private final PlayedSignal stimulus;
  private final List<Wiring> wirings;
  private double least = Double.POSITIVE_INFINITY;
  private String ambiguity = "";

  /** Takes the wiring that the readings alone suggest. */
  public AlignmentSearch(RomImage image, PlayedSignal stimulus, Wiring suspected) {
    this.image = image;
    this.stimulus = stimulus;
    Wiring lanes = suspected.withWord(AdcWord.STRAIGHT);
    wirings =
        Stream.of(lanes, Wiring.straight(lanes.rowAt().size()), lanes.withChips(0, true))
            .distinct()
            .toList();
  }

  /** For readings that are already cut into windows. */
  public Optional<Alignment> find(NavigableMap<Long, double[]> readings) {
    for (Wiring wiring : wirings) {
      Aligner aligner = new Aligner(image, wiring, stimulus);
      for (int stretch = 0; stretch <= STRETCHES; stretch++) {
        NavigableMap<Long, double[]> part = stretch(readings, stretch);
        Optional<Alignment> found = accept(matches(aligner, part), wiring, part, () -> readings);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /** Also finds where an instrument's windows start, and when its lanes have settled. */
  public Optional<Aligned> find(Acquisition acquisition, Feedback feedback) {
    List<Acquisition> guesses = acquisition.guesses();
    try (Feedback.Task task = feedback.task("Aligning", -1)) {
      for (Wiring wiring : wirings) {
        Aligner aligner = new Aligner(image, wiring, stimulus);
        for (int stretch = 0; stretch <= STRETCHES && ambiguity.isEmpty(); stretch++) {
          boolean likely = stretch < 2 && wiring.equals(wirings.get(0));
          for (Acquisition guess :
              guesses.subList(0, likely ? guesses.size() : Math.min(2, guesses.size()))) {
            Optional<Aligned> found = attempt(aligner, wiring, guess, stretch);
            if (found.isPresent()) {
              return found;
            }
            task.advance(1);
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Why nothing was found, and what to do. */
  public String failure() {
    if (!ambiguity.isEmpty()) {
      return ambiguity;
    }
    return Double.isInfinite(least)
        ? Text.format("give %d whole windows or more of each.", FEWEST_WINDOWS)
        : Text.format(
            "the best place explains only %.0f%% of the readings; check that this stimulus and design were played, and the order of --lanes.",
            100 * (1 - least));
  }

  private Optional<Aligned> attempt(
      Aligner aligner, Wiring wiring, Acquisition guess, int stretch) {
    NavigableMap<Long, double[]> part = stretch(guess.readings(SEARCHED_READINGS), stretch);
    List<Aligner.Match> matches = matches(aligner, part);
    Acquisition focused = guess;
    // Poor readings may have put the match a sample off, which in turn blurs the focus.
    for (int round = 0;
        round < 2 && guess.reach() > 0 && unexplained(matches) < 2 * MOST_UNEXPLAINED;
        round++) {
      focused = focus(aligner, focused, part, matches.get(0));
      part = stretch(focused.readings(SEARCHED_READINGS), stretch);
      matches = matches(aligner, part);
    }
    Acquisition read = focused;
    return accept(matches, wiring, part, () -> read.readings(Integer.MAX_VALUE))
        .map(found -> new Aligned(read, found));
  }

  /** Stretch 0 is the whole, and the others are spread from the start to the end. */
  private NavigableMap<Long, double[]> stretch(NavigableMap<Long, double[]> readings, int stretch) {
    int length = Math.max(12, ClockTracker.STEADY_SAMPLES / stimulus.windowLength());
    if (stretch == 0 || readings.size() < 3 * length) {
      return stretch == 0 ? readings : new TreeMap<>();
    }
    List<Long> windows = List.copyOf(readings.keySet());
    int first = (stretch - 1) * (windows.size() - length) / STRETCHES;
    return readings.subMap(windows.get(first), true, windows.get(first + length - 1), true);
  }

  private static List<Aligner.Match> matches(
      Aligner aligner, NavigableMap<Long, double[]> readings) {
    return readings.size() < FEWEST_WINDOWS ? List.of() : aligner.find(readings);
  }

  private Optional<Alignment> accept(
      List<Aligner.Match> matches,
      Wiring wiring,
      NavigableMap<Long, double[]> part,
      Supplier<NavigableMap<Long, double[]>> all) {
    if (!(unexplained(matches) < MOST_UNEXPLAINED)) {
      least = Math.min(least, unexplained(matches));
      return Optional.empty();
    }
    Aligner.Match best = matches.get(0);
    int length = stimulus.windowLength();
    NavigableMap<Long, double[]> readings = new TreeMap<>();
    all.get().forEach((window, values) -> readings.put(window + best.shift(), values));
    boolean whole =
        part.size() == Math.min(readings.size(), SEARCHED_READINGS)
            || part.size() == readings.size();
    for (Aligner.Match rival : matches) {
      long distance = Math.abs(rival.firstSample(length) - best.firstSample(length));
      if (distance > 1 + length / 8
          && rival.agreement().unexplained() < LEAD * unexplained(matches)) {
        ambiguity =
            whole
                ? Text.format(
                    "it fits about as well from sample %d as from sample %d; play a stimulus that does not repeat, or leave out --stimulus.",
                    best.firstSample(length), rival.firstSample(length))
                : ambiguity;
        return Optional.empty();
      }
    }
    PlayedSignal played = stimulus.placed(best.delay(), Drift.NONE);
    long anchor = (part.firstKey() + part.lastKey()) / 2 + best.shift();
    played =
        played.placed(
            best.delay(), ClockTracker.follow(image.modulator(), wiring, played, readings, anchor));
    // One stretch may fit by chance, so the rest have to agree.
    Agreement agreement =
        whole && played.drift().equals(Drift.NONE)
            ? best.agreement()
            : agreement(wiring, played, readings);
    least = Math.min(least, agreement.unexplained());
    return agreement.unexplained() < MOST_UNEXPLAINED
        ? Optional.of(new Alignment(best.shift(), played, agreement))
        : Optional.empty();
  }

  private Agreement agreement(
      Wiring wiring, PlayedSignal played, NavigableMap<Long, double[]> readings) {
    List<Long> windows =
        Views.evenly(readings.keySet().stream().filter(played::knows).toList(), 61);
    double limit = 1 << (image.adcBits() - 1);
    List<double[]> predictions =
        windows.stream()
            .map(window -> wiring.rows(image.modulator(), window).times(played.window(window)))
            .map(
                sums ->
                    Arrays.stream(sums)
                        .map(sum -> Math.max(-limit, Math.min(limit, sum / image.countsPerCode())))
                        .toArray())
            .toList();
    return windows.isEmpty()
        ? new Agreement(0, 1)
        : Agreement.of(windows.stream().map(readings::get).toList(), predictions);
  }

  /** Finds the samples around each strobe in which the lanes have settled. */
  private static Acquisition focus(
      Aligner aligner, Acquisition guess, NavigableMap<Long, double[]> part, Aligner.Match match) {
    NavigableMap<Long, int[]> positions =
        guess.positions().subMap(part.firstKey(), true, part.lastKey(), true);
    long[] indexes = positions.keySet().stream().mapToLong(index -> index).toArray();
    long[] probes = aligner.probes(indexes, match.shift(), APERTURE_WINDOWS);
    List<int[]> probed = Arrays.stream(probes).mapToObj(positions::get).toList();
    List<double[]> predictions = aligner.predict(probes, match);
    return guess.with(
        Aperture.best(
            guess.reach(),
            aperture ->
                Agreement.of(
                    probed.stream().map(edges -> aperture.read(guess.columns(), edges)).toList(),
                    predictions)));
  }

  private static double unexplained(List<Aligner.Match> matches) {
    return matches.isEmpty() ? Double.POSITIVE_INFINITY : matches.get(0).agreement().unexplained();
  }
}
