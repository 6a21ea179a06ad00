package rakeness.diagnosis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rakeness.design.Design;
import rakeness.diagnosis.Finding.Kind;
import rakeness.frontend.AdcWord;
import rakeness.frontend.Calibration;
import rakeness.frontend.WindowCodes;
import rakeness.frontend.Wiring;
import rakeness.numeric.Matrix;
import rakeness.support.Views;

/**
 * Checks the latest windows of a capture for faults, from their codes alone. It names a fault only
 * where undoing it makes the codes fit. One thread may add windows while another asks for a
 * verdict.
 */
public final class CodeCheck {
  /** Few lanes are taken over several windows, up to this many codes and samples. */
  private static final int SPANNED_CODES = 64;

  private static final int SPANNED_SAMPLES = 256;

  /** With fewer codes than this side by side, some signal explains any order. */
  private static final int FEWEST_CODES = 12;

  /** A wiring is named if it leaves at most this share of the misfit. */
  private static final double EXPLAINED = 0.75;

  /**
   * Misfits: below the first no search is needed, and above the second no signal explains the
   * codes.
   */
  private static final double PLAINLY_SOUND = 0.35;

  private static final double UNEXPLAINED = 1.1;

  /** Attempts at an order with no name, of which each takes about 0.1 s with 64 lanes. */
  private static final int QUICK_ATTEMPTS = 6;

  private static final int THOROUGH_ATTEMPTS = 30;

  /** Fresh rows: how much rougher than the training signals' the codes may be without a warning. */
  private static final double ROUGH = 12;

  private final Design design;
  private final Calibration calibration;
  private final int span;
  private final Deque<WindowCodes> latest = new ArrayDeque<>();
  private @Nullable List<Matrix> terms;

  /** Faults that the calibration already allows for are not found again. */
  public CodeCheck(Design design, Calibration calibration) {
    this.design = design;
    this.calibration = calibration;
    boolean joined = design.signal().info().isStream() && !design.modulator().freshRows();
    span =
        joined
            ? Math.max(
                1,
                Math.min(SPANNED_CODES / design.lanes(), SPANNED_SAMPLES / design.windowLength()))
            : 1;
  }

  /** The fewest windows that a verdict on the wiring needs. */
  public int windowsNeeded() {
    return Math.max(128, 3 * span * design.lanes() * Math.max(1, span / 4));
  }

  /** How many of the latest windows are kept. */
  public int capacity() {
    return Math.max(1024, 2 * windowsNeeded());
  }

  public synchronized void add(WindowCodes codes) {
    if (latest.size() == capacity()) {
      latest.remove();
    }
    latest.add(codes);
  }

  private synchronized List<WindowCodes> windows() {
    return List.copyOf(latest);
  }

  public Verdict verdict() {
    return verdict(false);
  }

  /** A thorough one looks longer for an order that has no name, which may take seconds. */
  public Verdict verdict(boolean thorough) {
    int bits = design.image().adcBits();
    AdcWord allowed = calibration.wiring().word();
    List<WindowCodes> read = windows();
    AdcWord found =
        allowed == AdcWord.STRAIGHT ? WordCheck.of(read, design.image()) : AdcWord.STRAIGHT;
    List<WindowCodes> windows =
        read.stream().map(each -> found.undo(allowed.undo(each, bits), bits)).toList();
    Wiring wiring = Wiring.straight(design.lanes()).withWord(found);
    List<Integer> stuck =
        new ArrayList<>(
            windows.size() < FEWEST_CODES ? List.of() : CodeTable.railed(windows, bits));
    stuck.removeIf(place -> !calibration.lanes().get(place).works());
    int[] places =
        IntStream.range(0, design.lanes())
            .filter(place -> calibration.lanes().get(place).works() && !stuck.contains(place))
            .toArray();
    CodeTable table = CodeTable.of(windows, places, bits);
    List<double[]> runs = table == null ? List.of() : table.runs(span);
    if (table == null || table.size() < windowsNeeded() || 2 * runs.size() < windowsNeeded()) {
      return Verdict.of(Faults.of(List.of(), stuck, wiring), wiring).needing(windowsNeeded());
    }
    Matrix rows = calibration.rows(design.modulator(), 0);
    LaneActivity activity =
        LaneActivity.of(
            table, CodeTable.covariance(Views.evenly(runs, windowsNeeded())), rows, bits);
    stuck.addAll(activity.stuck());
    Collections.sort(stuck);
    Verdict lanes = order(table.only(activity.own()), activity, rows, wiring, thorough);
    List<Finding> findings = Faults.of(activity.dead(), stuck, lanes.wiring());
    findings.addAll(lanes.findings());
    return lanes.withFindings(findings);
  }

  private Verdict order(
      CodeTable table, LaneActivity activity, Matrix rows, Wiring wiring, boolean thorough) {
    Guess straight = Guess.straight(table.places());
    if (span * table.places().length < FEWEST_CODES) {
      return Verdict.of(List.of(), wiring(straight, table, activity, wiring))
          .limited("There are too few lanes to tell their order and signs from the codes alone.");
    }
    return design.modulator().freshRows()
        ? orderOfFreshRows(table, activity, wiring)
        : orderOfFixedRows(
            new SpectralModel(terms(rows), design.lanes(), table.runs(span)),
            table,
            activity,
            wiring,
            thorough);
  }

  private Verdict orderOfFreshRows(CodeTable table, LaneActivity activity, Wiring known) {
    TrainedModel trained = new TrainedModel(design, calibration, table);
    Fit start = start(trained::fit, table, activity);
    Fit best = new WiringSearch(trained, trained::fit, table.places(), design.lanes()).from(start);
    boolean named =
        best.misfit() < EXPLAINED * start.misfit() && trained.roughness() * best.misfit() < ROUGH;
    String doubt =
        named || trained.roughness() * start.misfit() < ROUGH
            ? ""
            : "The codes are unlike those of the training signals: the signal is unusual, or the device ran other rows; 'diagnose --stimulus' tells which.";
    return new Verdict(
        List.of(),
        wiring((named ? best : start).guess(), table, activity, known),
        scatter(start, table),
        0,
        doubt,
        "");
  }

  private Verdict orderOfFixedRows(
      SpectralModel model, CodeTable table, LaneActivity activity, Wiring known, boolean thorough) {
    Fit start = start(model::fit, table, activity);
    Verdict sound =
        new Verdict(
            List.of(),
            wiring(start.guess(), table, activity, known),
            scatter(start, table),
            0,
            "",
            "");
    boolean smooth = start.misfit() < PLAINLY_SOUND;
    if (smooth && span * table.places().length >= 48 && start.bestMoves(1).get(0).change() > 0) {
      return sound;
    }
    TrainedModel trained = new TrainedModel(design, calibration, table);
    Fit best = new WiringSearch(trained, model::fit, table.places(), design.lanes()).from(start);
    if (!isFree(best, table)
        && best.misfit() < Math.min(UNEXPLAINED / 2, EXPLAINED * start.misfit())) {
      return sound.wired(wiring(best.guess(), table, activity, known));
    }
    // Only now is repetition allowed for, since it would also hide a fault that a slow baseline
    // shows.
    List<Matrix> repeating = smooth ? List.of() : Repetition.covariance(table, span);
    Function<Guess, Fit> judge = guess -> model.fit(guess, repeating);
    Fit judged = smooth ? start : judge.apply(start.guess());
    boolean plain = judged.misfit() < start.misfit() / 2 || (!smooth && Repetition.hasTwins(table));
    WiringSearch search = new WiringSearch(trained, judge, table.places(), design.lanes());
    best = smooth ? best : search.from(judged);
    boolean stream = design.signal().info().isStream();
    if ((thorough || stream)
        && !plain
        && best.misfit() > (isFree(best, table) ? PLAINLY_SOUND : UNEXPLAINED / 2)) {
      Fit other =
          search.fromAnyOrder(judged, thorough ? THOROUGH_ATTEMPTS : QUICK_ATTEMPTS, PLAINLY_SOUND);
      best = other.misfit() < EXPLAINED * best.misfit() ? other : best;
    }
    boolean named =
        isFree(best, table)
            ? !plain && best.misfit() < Math.min(PLAINLY_SOUND, judged.misfit() / 3)
            : best.misfit() < Math.min(UNEXPLAINED, (plain ? 0.5 : EXPLAINED) * judged.misfit());
    if (named) {
      return sound.wired(wiring(best.guess(), table, activity, known));
    }
    if (plain) {
      return sound.limited(
          "The signal mostly repeats itself, so a wiring fault may not show in its codes.");
    }
    // No order fits a sound board's codes much better than its own, even one too poor to name.
    boolean bettered =
        judged.misfit() > UNEXPLAINED / 2 && best.misfit() < EXPLAINED * judged.misfit();
    return stream && (bettered || judged.misfit() > UNEXPLAINED)
        ? sound.plus(
            new Finding(
                Kind.UNEXPLAINED,
                List.of(),
                "The codes do not fit the design's rows, and no wiring fault explains them: check that the device runs this design, then play a known signal and run 'diagnose --stimulus'."))
        : sound;
  }

  /** An order with no name has so much freedom that it must explain far more to be believed. */
  private boolean isFree(Fit fit, CodeTable table) {
    List<Integer> rowAt = rowAt(fit.guess(), table);
    return NamedOrder.nearest(rowAt).differences(rowAt).size() > 6;
  }

  private static Fit start(Function<Guess, Fit> judge, CodeTable table, LaneActivity activity) {
    Fit straight = judge.apply(Guess.straight(table.places()));
    Fit copies =
        activity.copyOf().isEmpty() ? straight : judge.apply(activity.fromCopies(table.places()));
    return copies.misfit() < straight.misfit() ? copies : straight;
  }

  private List<Matrix> terms(Matrix rows) {
    List<Matrix> known = terms;
    if (known == null) {
      known = SpectralModel.terms(design, rows, span);
      terms = known;
    }
    return known;
  }

  private List<Integer> rowAt(Guess guess, CodeTable table) {
    List<Integer> rowAt = new ArrayList<>(Collections.nCopies(design.lanes(), -1));
    IntStream.range(0, guess.rows().length)
        .forEach(i -> rowAt.set(table.places()[i], guess.rows()[i]));
    return rowAt;
  }

  /** The codes do not show a sign that all lanes share, so most lanes are taken to be right. */
  private Wiring wiring(Guess guess, CodeTable table, LaneActivity activity, Wiring known) {
    List<Integer> rowAt = rowAt(guess, table);
    int right = Arrays.stream(guess.signs()).sum() < 0 ? -1 : 1;
    List<Integer> inverted = new ArrayList<>();
    IntStream.range(0, guess.signs().length)
        .filter(i -> guess.signs()[i] != right)
        .forEach(i -> inverted.add(table.places()[i]));
    activity
        .copyOf()
        .forEach(
            (copy, original) -> {
              rowAt.set(copy, rowAt.get(original));
              if (inverted.contains(original)) {
                inverted.add(copy);
              }
            });
    return known.withLanes(NamedOrder.completed(rowAt), inverted);
  }

  private double[] scatter(Fit fit, CodeTable table) {
    double[] byPlace = new double[design.lanes()];
    Arrays.fill(byPlace, Double.NaN);
    double[] byColumn = fit.scatter();
    IntStream.range(0, byColumn.length).forEach(i -> byPlace[table.places()[i]] = byColumn[i]);
    return byPlace;
  }
}
