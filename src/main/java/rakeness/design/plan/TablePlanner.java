package rakeness.design.plan;

import static java.util.Objects.requireNonNull;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import rakeness.chips.TableGenerator;
import rakeness.chips.synthesis.TableFit;
import rakeness.chips.synthesis.TableSynthesis;
import rakeness.design.Shape;
import rakeness.design.SignalModel;
import rakeness.design.plan.TableOptions.Region;
import rakeness.numeric.Matrix;
import rakeness.optimize.Correlations;
import rakeness.optimize.EigenProblem;
import rakeness.optimize.Rakeness;
import rakeness.rom.RomLayout;
import rakeness.signal.io.NdArray;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;
import rakeness.support.Workers;

/** Section VII-B: problem (12) is solved for each chosen tile, and a table realises the answer. */
final class TablePlanner {
  /** A tile with less than this share of the signal's energy has nothing to match. */
  private static final double EMPTY = 1e-12;

  private final Matrix signal;
  private final DesignRequest request;
  private final Shape window;
  private final int tileSize;
  private final List<Region> regions;

  TablePlanner(SignalModel model, DesignRequest request) {
    this.signal = model.correlation();
    this.request = request;
    window = model.shape();
    tileSize = request.options().tables().tileIn(window).size();
    regions =
        request.options().tables().regionsIn(window).stream()
            .filter(region -> region.shape().size() > 1)
            .filter(
                region ->
                    request.options().target() != null
                        || region.blockOf(signal).trace() > EMPTY * signal.trace())
            .toList();
    if (regions.isEmpty()) {
      throw new InputException(
          "The tiles chosen for tables are empty in every signal, or have one chip; choose others"
              + " with --table-tiles.");
    }
  }

  RowPlan plan(Workers workers, Feedback feedback) {
    Matrix given = request.options().target();
    double r = bound();
    List<Matrix> targets =
        regions.stream().map(at -> given == null ? optimum(at, r) : at.blockOf(given)).toList();
    List<TableFit> fits = fit(targets, workers, feedback);
    Matrix optimum = Matrix.identity(window.size());
    List<TableGenerator.Tile> tiles = new ArrayList<>();
    for (int t = 0; t < regions.size(); t++) {
      Region region = regions.get(t);
      tiles.add(
          new TableGenerator.Tile(region.first(), region.shape().width(), fits.get(t).table()));
      for (int i = 0; i < region.shape().size(); i++) {
        for (int j = 0; j < region.shape().size(); j++) {
          optimum.row(region.chip(i))[region.chip(j)] = targets.get(t).get(i, j);
        }
      }
    }
    warnOfErrors(fits, feedback);
    return new RowPlan(
        r,
        Correlations.unitTrace(given == null ? optimum : given),
        new TableGenerator(window.width(), tiles),
        fits.stream().flatMapToDouble(fit -> Arrays.stream(fit.probabilities())).toArray());
  }

  /** r, which bounds the self-rakeness within one whole tile. */
  private double bound() {
    Matrix given = request.options().target();
    if (given != null) {
      return Rakeness.self(given);
    }
    return request.r() == null ? landmarks().usual() : Rakeness.requireBound(request.r(), tileSize);
  }

  RowBound landmarks() {
    double usual =
        regions.stream()
            .mapToDouble(
                at ->
                    resized(Rakeness.defaultBound(at.blockOf(signal)), at.shape().size(), tileSize))
            .average()
            .orElseThrow();
    return new RowBound(1.0 / tileSize, usual);
  }

  /** Equation (16) on one tile, with a mean power of 1 per chip. */
  private Matrix optimum(Region region, double r) {
    int size = region.shape().size();
    return EigenProblem.of(region.blockOf(signal)).solve(resized(r, tileSize, size)).scaled(size);
  }

  /** The bound that lies as far between white rows and 1 for a tile of another size. */
  private static double resized(double r, int from, int to) {
    return from == to
        ? r
        : Math.min(1, 1.0 / to + (r - 1.0 / from) * (1 - 1.0 / to) / (1 - 1.0 / from));
  }

  /** Tiles with the same target, as in a stationary signal, share one table. */
  private List<TableFit> fit(List<Matrix> targets, Workers workers, Feedback feedback) {
    Map<DoubleBuffer, Matrix> distinct = new LinkedHashMap<>();
    targets.forEach(target -> distinct.putIfAbsent(content(target), target));
    Map<DoubleBuffer, TableFit> fits = fitEach(distinct, Integer.MAX_VALUE, workers, feedback);
    int limit = request.options().romBytes();
    if (request.options().tables().prune() && romBytes(fits.values(), Integer.MAX_VALUE) > limit) {
      int most = 1;
      while (romBytes(fits.values(), most + 1) <= limit) {
        most++;
      }
      int allowed = most;
      distinct.keySet().removeIf(key -> requireNonNull(fits.get(key)).table().entries() <= allowed);
      fits.putAll(fitEach(distinct, allowed, workers, feedback));
    }
    return targets.stream().map(target -> requireNonNull(fits.get(content(target)))).toList();
  }

  /** The size of the image if no table has more than {@code most} entries. */
  private long romBytes(Collection<TableFit> fits, int most) {
    int sharing = regions.size() - fits.size();
    return RomLayout.emptyBytes()
        + sharing * RomLayout.tileBytes(0, 0)
        + fits.stream()
            .map(TableFit::table)
            .mapToLong(table -> RomLayout.tileBytes(Math.min(table.entries(), most), table.width()))
            .sum();
  }

  /** The search has a seed of its own, so that --seed only changes what is drawn from a table. */
  private static Map<DoubleBuffer, TableFit> fitEach(
      Map<DoubleBuffer, Matrix> byContent, int most, Workers workers, Feedback feedback) {
    List<Matrix> targets = List.copyOf(byContent.values());
    long total =
        targets.stream().mapToLong(t -> Math.min(most, TableSynthesis.maxEntries(t.rows()))).sum();
    Map<DoubleBuffer, TableFit> fits = new ConcurrentHashMap<>();
    try (Feedback.Task task = feedback.task("Finding tables", total)) {
      workers.run(
          targets.size(),
          t ->
              fits.put(content(targets.get(t)), TableSynthesis.fit(targets.get(t), most, 0, task)));
    }
    return fits;
  }

  private static DoubleBuffer content(Matrix matrix) {
    return DoubleBuffer.wrap(NdArray.of(matrix).values());
  }

  private static void warnOfErrors(List<TableFit> fits, Feedback feedback) {
    List<TableFit> inexact = fits.stream().filter(fit -> !fit.exact()).toList();
    if (!inexact.isEmpty()) {
      feedback.warn(
          Text.format(
              "%s for %d of %d tables; the nearest found is off by up to %.3g in a coefficient.",
              inexact.stream().anyMatch(TableFit::pruned)
                  ? "Pruning leaves the target correlation unmet"
                  : "No antipodal process with the target correlation was found",
              inexact.size(),
              fits.size(),
              inexact.stream().mapToDouble(TableFit::error).max().orElseThrow()));
    }
  }
}
