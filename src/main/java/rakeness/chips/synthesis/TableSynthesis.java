package rakeness.chips.synthesis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;
import rakeness.optimize.Correlations;
import rakeness.support.Feedback;

/**
 * Finds the antipodal vectors and probabilities of Section VI for a target correlation.
 *
 * <p>The method is column generation. Each round climbs from random vectors to those that best
 * match what is still missing, and {@link Hull} weighs them in. A target outside the antipodal
 * processes ends where no climb helps any more. Proving that point the nearest is a maximum-cut
 * problem, so the distance reported is an upper bound.
 */
public final class TableSynthesis {
  /** The paper's S &lt; 100. Time grows as S⁶ and memory as S⁴. */
  public static final int MAX_SYMBOLS = 99;

  private static final int SEARCH_STREAM = 0x7AB1E;
  private static final double EXACT_DISTANCE = 1e-11;
  private static final int STARTS_PER_NEWCOMER = 4;
  private static final int PATIENCE = 12;
  private static final double WORTHWHILE = 0.998;
  private static final int POLISHING_ROUNDS = 8;

  private final Matrix target;
  private final int capacity;
  private final ClippedGaussian starts;
  private final Sfc32 random;
  private final Feedback.Task progress;
  private int reported;

  private TableSynthesis(Matrix target, int capacity, int seed, Feedback.Task progress) {
    this.target = target;
    this.capacity = capacity;
    this.starts = new ClippedGaussian(target);
    this.random = new Sfc32(seed, SEARCH_STREAM, 0);
    this.progress = progress;
  }

  /** S(S-1)/2 + 1, Carathéodory's bound on the entries that a table needs. */
  public static int maxEntries(int symbols) {
    return symbols * (symbols - 1) / 2 + 1;
  }

  /** The table for a semidefinite target of any scale, which is rescaled to a unit diagonal. */
  public static TableFit fit(Matrix target, int seed) {
    return fit(target, Integer.MAX_VALUE, seed, steps -> {});
  }

  /**
   * The same, pruned to at most {@code entries}.
   *
   * @param progress advanced by one for each entry, up to the smaller of the two limits
   */
  public static TableFit fit(Matrix target, int entries, int seed, Feedback.Task progress) {
    if (target.rows() > MAX_SYMBOLS) {
      throw new IllegalArgumentException("a table for " + target.rows() + " symbols");
    }
    Matrix unit = Correlations.unitDiagonal(target);
    int capacity = Math.min(entries, maxEntries(unit.rows()));
    return new TableSynthesis(unit, capacity, seed, progress).run();
  }

  private TableFit run() {
    // Random vectors first spread the probability, so that two rows are seldom the same entry.
    Mix best =
        grow(Stream.generate(() -> Pattern.of(starts.draw(random))).limit(2L * capacity).toList());
    boolean pruned =
        best.patterns().size() == capacity
            && capacity < maxEntries(target.rows())
            && best.distance() > EXACT_DISTANCE;
    for (int round = 0; pruned && round < POLISHING_ROUNDS; round++) {
      Mix next = grow(best.polished());
      if (next.distance() > WORTHWHILE * best.distance()) {
        break;
      }
      best = next;
    }
    progress.advance(capacity - reported);
    Mix mix = best.trimmed(target);
    return new TableFit(
        mix.quantised(), mix.probabilities(), mix.residual().largestMagnitude(), pruned);
  }

  /** Adds patterns to these until the target is met, the table is full or nothing helps. */
  private Mix grow(List<Pattern> first) {
    Hull hull = new Hull(target, capacity);
    for (int from = 0; from < first.size(); from += target.rows()) {
      hull.offer(first.subList(from, Math.min(first.size(), from + target.rows())));
    }
    Mix mix = hull.mix();
    double milestone = mix.distance();
    int idle = 0;
    while (mix.distance() > EXACT_DISTANCE && hull.size() < capacity && idle < PATIENCE) {
      hull.offer(newcomers(mix, 1 + idle));
      mix = hull.mix();
      idle++;
      if (mix.distance() < WORTHWHILE * milestone) {
        milestone = mix.distance();
        idle = 0;
      }
      progress.advance(Math.max(hull.size() - reported, 0));
      reported = Math.max(reported, hull.size());
    }
    return mix;
  }

  /** The best local maxima of zᵀ R z among those that would bring the mix nearer. */
  private List<Pattern> newcomers(Mix mix, int effort) {
    Matrix residual = mix.residual();
    int wanted = Math.max(2, target.rows() / 2);
    // Every member has this score, since the weights are optimal.
    double par = mix.patterns().get(0).score(residual) + 1e-9 * mix.distance();
    Map<Pattern, Double> scores = new LinkedHashMap<>();
    for (int start = 0; start < effort * wanted * STARTS_PER_NEWCOMER; start++) {
      Pattern from =
          start % 2 == 0
              ? Pattern.of(starts.draw(random))
              : mix.patterns().get(random.nextInt(mix.patterns().size()));
      scores.computeIfAbsent(from.climb(residual), found -> found.score(residual));
    }
    List<Map.Entry<Pattern, Double>> ranked = new ArrayList<>(scores.entrySet());
    ranked.sort(Map.Entry.comparingByValue(Comparator.reverseOrder()));
    return ranked.stream()
        .filter(entry -> entry.getValue() > par)
        .limit(wanted)
        .map(Map.Entry::getKey)
        .toList();
  }
}
