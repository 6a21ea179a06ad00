package rakeness.decode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rakeness.sensing.MeasurementVector;
import rakeness.sensing.Sensing;
import rakeness.support.Workers;

/**
 * Solves windows one by one. It prepares once for each {@link Sensing}, and spreads batches of the
 * windows that share it over the threads.
 */
public final class Batches<T> {
  private static final int BATCH = 256;

  /** Solves windows with what was prepared for them, on several threads at once. */
  @FunctionalInterface
  public interface Solver<T> {
    List<T> solve(List<MeasurementVector> batch);
  }

  private record Prepared<T>(Sensing sensing, Solver<T> solver) {}

  private final Function<MeasurementVector, Sensing> key;
  private final Function<Sensing, Solver<T>> preparer;
  private final @Nullable Function<MeasurementVector, T> alone;

  /** The solver of the last shared model, which with fixed rows serves a whole capture. */
  private volatile @Nullable Prepared<T> last;

  /** Takes what does all the work that does not depend on the measurements. */
  public Batches(Function<Sensing, Solver<T>> preparer) {
    this(MeasurementVector::sensing, preparer, null);
  }

  /**
   * The same, with more say in what is prepared.
   *
   * @param key the model to prepare for a window
   * @param alone solves a window that shares its key with no other
   */
  public Batches(
      Function<MeasurementVector, Sensing> key,
      Function<Sensing, Solver<T>> preparer,
      @Nullable Function<MeasurementVector, T> alone) {
    this.key = key;
    this.preparer = preparer;
    this.alone = alone;
  }

  public List<T> solve(List<MeasurementVector> windows, Workers workers) {
    List<Runnable> jobs = new ArrayList<>();
    List<T> results = new ArrayList<>(Collections.nCopies(windows.size(), null));
    List<List<Integer>> groups = group(windows, key);
    int most = groups.stream().mapToInt(List::size).max().orElse(0);
    for (List<Integer> group : groups) {
      MeasurementVector head = windows.get(group.get(0));
      Sensing sensing = key.apply(head);
      Function<MeasurementVector, T> single = alone;
      if (group.size() == 1 && single != null) {
        jobs.add(() -> results.set(group.get(0), single.apply(head)));
      } else if (group.size() == 1 || group.size() < most) {
        jobs.add(() -> solve(solverFor(sensing), windows, group, results));
      } else {
        Solver<T> solver = solverFor(sensing);
        last = new Prepared<>(sensing, solver);
        for (int first = 0; first < group.size(); first += BATCH) {
          List<Integer> batch = group.subList(first, Math.min(group.size(), first + BATCH));
          jobs.add(() -> solve(solver, windows, batch, results));
        }
      }
    }
    workers.run(jobs.size(), job -> jobs.get(job).run());
    return results;
  }

  private void solve(
      Solver<T> solver, List<MeasurementVector> windows, List<Integer> batch, List<T> results) {
    List<T> solved = solver.solve(batch.stream().map(windows::get).toList());
    for (int i = 0; i < batch.size(); i++) {
      results.set(batch.get(i), solved.get(i));
    }
  }

  private Solver<T> solverFor(Sensing sensing) {
    Prepared<T> kept = last;
    return kept != null && kept.sensing() == sensing ? kept.solver() : preparer.apply(sensing);
  }

  /** The windows' indices, in groups that are in the order of their first member. */
  public static List<List<Integer>> groupBySensing(List<MeasurementVector> windows) {
    return group(windows, MeasurementVector::sensing);
  }

  private static List<List<Integer>> group(
      List<MeasurementVector> windows, Function<MeasurementVector, Sensing> key) {
    IdentityHashMap<Sensing, List<Integer>> members = new IdentityHashMap<>();
    List<List<Integer>> groups = new ArrayList<>();
    for (int index = 0; index < windows.size(); index++) {
      List<Integer> group =
          members.computeIfAbsent(key.apply(windows.get(index)), sensing -> new ArrayList<>());
      if (group.isEmpty()) {
        groups.add(group);
      }
      group.add(index);
    }
    return groups;
  }
}
