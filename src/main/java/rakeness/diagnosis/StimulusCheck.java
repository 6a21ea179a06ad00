package rakeness.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.diagnosis.Finding.Kind;
import rakeness.frontend.AdcWord;
import rakeness.frontend.WindowCodes;
import rakeness.frontend.Wiring;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.signal.PlayedSignal;
import rakeness.support.Views;

/**
 * Checks codes against the stimulus that gave them. That also shows faults of the chips, and a sign
 * that all lanes share.
 */
public final class StimulusCheck {
  public static final int WINDOWS_NEEDED = 24;

  private static final int FIXED_WINDOWS = 128;
  private static final int FRESH_WINDOWS = 48;
  private static final int MOST_SHIFT = 16;

  /** A variance, in codes squared, that any front end may leave. */
  private static final double NOISE = 4;

  /** A fault of the chips has to divide the residual by this much. */
  private static final double LEAD = 1.5;

  /**
   * What the stimulus shows.
   *
   * @param laterSamples by how much the windows start later in the stimulus than they were said to
   * @param gain the size of the codes over that of an ideal front end's
   * @param residual the variance that a usual lane leaves, in codes squared; infinite without a fit
   */
  public record Outcome(Verdict verdict, int laterSamples, double gain, double residual) {
    private static Outcome unfitted(Verdict verdict) {
      return new Outcome(verdict, 0, Double.NaN, Double.POSITIVE_INFINITY);
    }

    /** Whether the codes follow the design's rows, in some wiring. */
    public boolean fits() {
      return Double.isFinite(residual);
    }
  }

  private record Timing(int chipShift, boolean reversed, int later) {}

  private record Tried(Timing timing, LaneMatch match, double residual) {}

  private final RomImage image;
  private final PlayedSignal played;
  private final Wiring straight;
  private final Map<Long, Matrix> designed = new HashMap<>();

  private StimulusCheck(RomImage image, PlayedSignal played, AdcWord word) {
    this.image = image;
    this.played = played;
    straight = Wiring.straight(image.modulator().lanes()).withWord(word);
  }

  public static Outcome of(RomImage image, PlayedSignal played, List<WindowCodes> read) {
    AdcWord word = WordCheck.of(read, image);
    return new StimulusCheck(image, played, word)
        .check(
            read.stream()
                .filter(each -> played.knows(each.window()))
                .map(each -> word.undo(each, image.adcBits()))
                .toList());
  }

  private Outcome check(List<WindowCodes> all) {
    List<Integer> stuck =
        new ArrayList<>(
            all.size() < WINDOWS_NEEDED ? List.of() : CodeTable.railed(all, image.adcBits()));
    int[] places =
        IntStream.range(0, image.modulator().lanes())
            .filter(place -> !stuck.contains(place))
            .toArray();
    List<WindowCodes> quiet = quieter(all, places);
    CodeTable table =
        CodeTable.of(
            Views.evenly(quiet, image.modulator().freshRows() ? FRESH_WINDOWS : FIXED_WINDOWS),
            places,
            image.adcBits());
    Verdict open = Verdict.of(Faults.of(List.of(), stuck, straight), straight);
    if (table == null || table.size() < WINDOWS_NEEDED / 2) {
      return Outcome.unfitted(open.needing(WINDOWS_NEEDED));
    }
    Tried plain = attempt(table, new Timing(0, false, 0));
    if (LaneMatch.median(plain.match.predicted().length, row -> plain.match.predicted()[row])
        < 4 * CodeTable.ROUNDING) {
      return Outcome.unfitted(
          open.limited(
              "The stimulus hardly varies from window to window, so it shows nothing of the lanes."));
    }
    Tried best = bestTiming(table, plain);
    Matrix covariance = CodeTable.covariance(table.runs(1));
    if (fits(best.match, table, covariance)) {
      return lanes(best, table, covariance, stuck);
    }
    boolean follows =
        image.modulator().freshRows()
            ? followsInPower(table)
            : isLinear(
                Objects.requireNonNull(
                    CodeTable.of(Views.evenly(quiet, 1024), places, image.adcBits())));
    return Outcome.unfitted(
        open.plus(
            follows
                ? new Finding(
                    Kind.WRONG_DESIGN,
                    List.of(),
                    "The codes follow the stimulus, but through other rows than the design's: load this design's ROM image, or give the design that the device ran.")
                : new Finding(
                    Kind.UNEXPLAINED,
                    List.of(),
                    "The codes do not follow the stimulus in any wiring: check that this signal was played, and that it reaches the lanes.")));
  }

  /** A bench does not flag saturation, so the loudest windows are left out too. */
  private List<WindowCodes> quieter(List<WindowCodes> all, int[] places) {
    List<WindowCodes> whole =
        all.stream()
            .filter(
                each ->
                    Arrays.stream(places).noneMatch(place -> each.isAtRail(place, image.adcBits())))
            .toList();
    double[] powers =
        whole.stream()
            .mapToDouble(
                each ->
                    Arrays.stream(places)
                        .mapToDouble(place -> each.codes()[place] * each.codes()[place])
                        .sum())
            .toArray();
    double loud = new Percentile(70).evaluate(powers);
    return IntStream.range(0, powers.length)
        .filter(t -> powers[t] <= loud)
        .mapToObj(whole::get)
        .toList();
  }

  private Tried bestTiming(CodeTable table, Tried plain) {
    if (plain.residual < 3 * CodeTable.ROUNDING) {
      return plain;
    }
    Tried delayed = plain;
    Tried faulty = attempt(table, new Timing(0, true, 0));
    int most = Math.min(MOST_SHIFT, image.modulator().windowLength() / 4);
    for (int shift = -most; shift <= most; shift++) {
      if (shift != 0) {
        delayed = better(delayed, attempt(table, new Timing(0, false, shift)), 1);
        faulty = better(faulty, attempt(table, new Timing(shift, false, 0)), 1);
        faulty = better(faulty, attempt(table, new Timing(shift, true, 0)), 1);
        // A search for the windows' place takes late chips for late windows.
        faulty = better(faulty, attempt(table, new Timing(shift, false, -shift)), 1);
      }
    }
    return better(plain, better(delayed, faulty, 1), LEAD);
  }

  private static Tried better(Tried known, Tried other, double lead) {
    return lead * other.residual < known.residual ? other : known;
  }

  private Tried attempt(CodeTable table, Timing timing) {
    LaneMatch match = LaneMatch.of(table, predictions(table, timing));
    return new Tried(timing, match, match.residual());
  }

  private List<double[]> predictions(CodeTable table, Timing timing) {
    Modulator modulator = image.modulator();
    Wiring wiring = Wiring.straight(modulator.lanes()).withChips(timing.chipShift, timing.reversed);
    LongFunction<Matrix> rows =
        window ->
            designed.computeIfAbsent(
                modulator.freshRows() ? window : 0,
                key -> modulator.matrix(key).scaled(1.0 / image.countsPerCode()));
    Matrix fixed = wiring.rows(rows, 0);
    PlayedSignal moved = played.later(timing.later);
    return Arrays.stream(table.windows())
        .mapToObj(
            window ->
                (modulator.freshRows() ? wiring.rows(rows, window) : fixed)
                    .times(moved.window(window)))
        .toList();
  }

  /**
   * Some row follows any lane's baseline by chance, so it is the detail that has to agree, or else
   * every lane with a row of its own.
   */
  private static boolean fits(LaneMatch match, CodeTable table, Matrix covariance) {
    int columns = table.places().length;
    double variance = LaneMatch.median(columns, i -> covariance.get(i, i));
    double gain = match.gain(table.places());
    double spread =
        LaneMatch.median(
            columns,
            i ->
                Math.abs(
                    Math.abs(match.gains().get(i, match.likelyRow(i, table.places()[i]))) / gain
                        - 1));
    long own =
        IntStream.range(0, columns).filter(i -> match.bestRow(i) == table.places()[i]).count();
    boolean close =
        match.residual() < NOISE + Math.max(0.2 * CodeTable.detail(covariance), 0.003 * variance)
            && spread < 0.15;
    return match.residual() < 0.9 * variance && (close || 4 * own > 3L * columns);
  }

  private Outcome lanes(Tried best, CodeTable table, Matrix covariance, List<Integer> stuck) {
    LaneMatch match = best.match;
    int[] places = table.places();
    double gain = match.gain(places);
    double usualShare =
        LaneMatch.median(
            places.length, i -> match.residuals().get(i, match.bestRow(i)) / covariance.get(i, i));
    List<Integer> rowAt = new ArrayList<>(Collections.nCopies(image.modulator().lanes(), -1));
    List<Integer> dead = new ArrayList<>();
    List<Integer> inverted = new ArrayList<>();
    double[] misfit = Verdict.of(List.of(), straight).misfit();
    for (int i = 0; i < places.length; i++) {
      int place = places[i];
      double own = match.residuals().get(i, place);
      double least = match.residuals().get(i, match.bestRow(i));
      int row = own > 8 * best.residual ? match.likelyRow(i, place) : place;
      double expected = gain * gain * match.predicted()[row];
      double explained = Math.pow(match.gains().get(i, row), 2) * match.predicted()[row];
      boolean audible = expected > 25 * best.residual;
      if (audible
          && (explained < 0.003 * expected
              || (usualShare < 0.1 && least > 0.7 * covariance.get(i, i)))) {
        (table.isStuck(i, covariance.get(i, i), image.adcBits()) ? stuck : dead).add(place);
        continue;
      }
      rowAt.set(place, row);
      misfit[place] = match.residuals().get(i, row) / best.residual;
      if (match.gains().get(i, row) < 0
          && explained * table.size() > 36 * match.residuals().get(i, row)) {
        inverted.add(place);
      }
    }
    Collections.sort(stuck);
    Wiring wiring =
        straight
            .withLanes(NamedOrder.completed(rowAt), inverted)
            .withChips(best.timing.chipShift, best.timing.reversed);
    return new Outcome(
        new Verdict(Faults.of(dead, stuck, wiring), wiring, misfit, 0, "", ""),
        best.timing.later,
        gain,
        best.residual);
  }

  /** Whether any fixed rows at all turn the stimulus into these codes. */
  private boolean isLinear(CodeTable table) {
    int count = table.size();
    int length = played.windowLength();
    int group = (2 * length + count - 1) / count;
    Matrix sums = Matrix.zeros((length + group - 1) / group, count);
    for (int t = 0; t < count; t++) {
      double[] samples = played.window(table.windows()[t]);
      for (int chip = 0; chip < length; chip++) {
        sums.row(chip / group)[t] += samples[chip];
      }
    }
    Matrix centred =
        Matrix.of(
            IntStream.range(0, sums.rows()).mapToObj(k -> Vectors.centred(sums.row(k))).toList());
    Matrix normal = centred.transposed().gram();
    Matrix fitted =
        Cholesky.of(normal.plusDiagonal(i -> 1 + 1e-9 * normal.trace()))
            .whiten(centred.times(table.values()));
    double left = 1 - fitted.dot(fitted) / table.values().dot(table.values());
    return left < 0.6 * (count - 1 - sums.rows()) / count;
  }

  /** Whether the windows are loud where the stimulus is, which any rows would keep. */
  private boolean followsInPower(CodeTable table) {
    double[] seen = table.runs(1).stream().mapToDouble(each -> Vectors.dot(each, each)).toArray();
    double[] expected =
        predictions(table, new Timing(0, false, 0)).stream()
            .mapToDouble(each -> Vectors.dot(each, each))
            .toArray();
    return new SpearmansCorrelation().correlation(seen, expected) > 0.55;
  }
}
