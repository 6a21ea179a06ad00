package rakeness.decode;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rakeness.numeric.Matrix;
import rakeness.support.Workers;

/**
 * A decoder that takes each window on its own. It prepares once for each {@link Sensing}, and
 * spreads batches of the windows that share it over the threads.
 */
abstract class WindowDecoder implements Decoder {
  private static final int BATCH = 256;

  /** Decodes batches for one sensing model. Several threads call it at once. */
  @FunctionalInterface
  interface Solver {
    /** Takes one window's measurements per row. */
    List<Estimate> solve(Matrix measurements);
  }

  private record Prepared(Sensing sensing, Solver solver) {}

  /** The solver of the last shared model, which with fixed rows serves a whole capture. */
  private volatile @Nullable Prepared last;

  /** Does all the work that does not depend on the measurements. */
  abstract Solver prepare(Sensing sensing);

  @Override
  public final List<Estimate> decode(List<Observation> windows, Workers workers) {
    List<Runnable> jobs = new ArrayList<>();
    Estimate[] estimates = new Estimate[windows.size()];
    for (List<Integer> group : groupBySensing(windows)) {
      Sensing sensing = windows.get(group.get(0)).sensing();
      if (group.size() <= BATCH) {
        jobs.add(() -> solve(solverFor(sensing), windows, group, estimates));
        continue;
      }
      Solver solver = solverFor(sensing);
      last = new Prepared(sensing, solver);
      for (int first = 0; first < group.size(); first += BATCH) {
        List<Integer> batch = group.subList(first, Math.min(group.size(), first + BATCH));
        jobs.add(() -> solve(solver, windows, batch, estimates));
      }
    }
    workers.run(jobs.size(), job -> jobs.get(job).run());
    return List.of(estimates);
  }

  private Solver solverFor(Sensing sensing) {
    Prepared kept = last;
    return kept != null && kept.sensing() == sensing ? kept.solver() : prepare(sensing);
  }

  private static List<List<Integer>> groupBySensing(List<Observation> windows) {
    IdentityHashMap<Sensing, List<Integer>> groups = new IdentityHashMap<>();
    for (int index = 0; index < windows.size(); index++) {
      groups.computeIfAbsent(windows.get(index).sensing(), key -> new ArrayList<>()).add(index);
    }
    return List.copyOf(groups.values());
  }

  private static void solve(
      Solver solver, List<Observation> windows, List<Integer> batch, Estimate[] estimates) {
    Matrix measurements = Matrix.of(batch.stream().map(i -> windows.get(i).values()).toList());
    List<Estimate> solved = solver.solve(measurements);
    for (int i = 0; i < batch.size(); i++) {
      estimates[batch.get(i)] = solved.get(i);
    }
  }
}
