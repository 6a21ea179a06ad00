package rakeness.decode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rakeness.numeric.Matrix;
import rakeness.sensing.MeasurementVector;
import rakeness.sensing.Sensing;
import rakeness.support.Workers;

/**
 * Solves windows one by one. It prepares once for each {@link Sensing}, and spreads batches of the
 * windows that share it over the threads.
 */
public final class Batches<T> {
  private static final int BATCH = 256;

  /** Does all the work that does not depend on the measurements. */
  @FunctionalInterface
  public interface Preparer<T> {
    /**
     * Gives a solver that takes one window's measurements per row, on several threads at once.
     *
     * @param windows how many windows share the sensing, at least
     */
    Function<Matrix, List<T>> prepare(Sensing sensing, int windows);
  }

  private record Prepared<T>(Sensing sensing, Function<Matrix, List<T>> solver) {}

  private final Preparer<T> preparer;

  /** The solver of the last shared model, which with fixed rows serves a whole capture. */
  private volatile @Nullable Prepared<T> last;

  public Batches(Preparer<T> preparer) {
    this.preparer = preparer;
  }

  public List<T> solve(List<MeasurementVector> windows, Workers workers) {
    List<Runnable> jobs = new ArrayList<>();
    List<T> results = new ArrayList<>(Collections.nCopies(windows.size(), null));
    for (List<Integer> group : groupBySensing(windows)) {
      Sensing sensing = windows.get(group.get(0)).sensing();
      if (group.size() <= BATCH) {
        jobs.add(() -> solve(solverFor(sensing, group.size()), windows, group, results));
        continue;
      }
      Function<Matrix, List<T>> solver = solverFor(sensing, group.size());
      last = new Prepared<>(sensing, solver);
      for (int first = 0; first < group.size(); first += BATCH) {
        List<Integer> batch = group.subList(first, Math.min(group.size(), first + BATCH));
        jobs.add(() -> solve(solver, windows, batch, results));
      }
    }
    workers.run(jobs.size(), job -> jobs.get(job).run());
    return results;
  }

  private void solve(
      Function<Matrix, List<T>> solver,
      List<MeasurementVector> windows,
      List<Integer> batch,
      List<T> results) {
    List<T> solved =
        solver.apply(Matrix.of(batch.stream().map(i -> windows.get(i).values()).toList()));
    for (int i = 0; i < batch.size(); i++) {
      results.set(batch.get(i), solved.get(i));
    }
  }

  private Function<Matrix, List<T>> solverFor(Sensing sensing, int windows) {
    Prepared<T> kept = last;
    return kept != null && kept.sensing() == sensing
        ? kept.solver()
        : preparer.prepare(sensing, windows);
  }

  /** The windows' indices, in groups that are in the order of their first member. */
  public static List<List<Integer>> groupBySensing(List<MeasurementVector> windows) {
    IdentityHashMap<Sensing, List<Integer>> members = new IdentityHashMap<>();
    List<List<Integer>> groups = new ArrayList<>();
    for (int index = 0; index < windows.size(); index++) {
      List<Integer> group =
          members.computeIfAbsent(windows.get(index).sensing(), key -> new ArrayList<>());
      if (group.isEmpty()) {
        groups.add(group);
      }
      group.add(index);
    }
    return groups;
  }
}
