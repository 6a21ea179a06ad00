package rakeness.basis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.support.Workers;

/**
 * Gabor atoms chosen greedily from a large pool, as in Section VII-A of the paper.
 *
 * <p>Matching pursuit over the whole pool finds which atoms the training windows call for. The most
 * used ones are nearly copies of each other, so atoms are then taken one by one, each time the one
 * that best stands in for the demand that is still unmet.
 */
public final class GaborDictionary {
  /** The size of the paper's dictionary for ECG. */
  public static final int PAPER_ATOMS = 507;

  private static final int MAX_WINDOWS = 1000;
  private static final int PURSUIT_STEPS = 14;
  private static final int MAX_CANDIDATES = 3000;

  private record Use(int atom, double amplitude) {}

  private record Offer(int candidate, double gain) {}

  private GaborDictionary() {}

  /**
   * Chooses a dictionary. Its first atom is the constant, which is a Gabor atom of infinite scale.
   *
   * @param windows one training window per row
   * @param size how many atoms; fewer come back if the pool for a short window has fewer
   */
  public static Dictionary train(Matrix windows, int size, Workers workers) {
    int length = windows.columns();
    List<GaborAtom> pool = GaborAtom.pool(length);
    double[] demand = demand(windows, pool, workers);
    int[] ranked =
        IntStream.range(0, pool.size())
            .boxed()
            .sorted(Comparator.comparingDouble(atom -> -demand[atom]))
            .limit(Math.max(size, MAX_CANDIDATES))
            .mapToInt(Integer::intValue)
            .toArray();
    List<GaborAtom> candidates = IntStream.of(ranked).mapToObj(pool::get).toList();
    List<float[]> likeness =
        workers.map(ranked.length, i -> likeness(candidates.get(i).samples(length), candidates));
    List<double[]> atoms = new ArrayList<>();
    atoms.add(Dictionaries.cosines(1, length).row(0));
    double[] weights = IntStream.of(ranked).mapToDouble(atom -> demand[atom]).toArray();
    for (int chosen : cover(likeness, weights, size - 1)) {
      atoms.add(candidates.get(chosen).samples(length));
    }
    return new Dictionary(Matrix.of(atoms));
  }

  /** The summed amplitude with which each atom of the pool occurs in the windows. */
  private static double[] demand(Matrix windows, List<GaborAtom> pool, Workers workers) {
    int count = Math.min(MAX_WINDOWS, windows.rows());
    double[] demand = new double[pool.size()];
    workers
        .map(count, i -> pursue(windows.row((int) ((long) i * windows.rows() / count)), pool))
        .forEach(uses -> uses.forEach(use -> demand[use.atom()] += Math.abs(use.amplitude())));
    return demand;
  }

  private static List<Use> pursue(double[] window, List<GaborAtom> pool) {
    List<Use> uses = new ArrayList<>();
    double[] residual = window;
    for (int step = 0; step < PURSUIT_STEPS; step++) {
      residual = Vectors.centred(residual);
      Use best = new Use(0, 0);
      for (int atom = 0; atom < pool.size(); atom++) {
        double amplitude = pool.get(atom).dot(residual);
        if (Math.abs(amplitude) > Math.abs(best.amplitude())) {
          best = new Use(atom, amplitude);
        }
      }
      uses.add(best);
      Vectors.addScaled(residual, -best.amplitude(), pool.get(best.atom()).samples(window.length));
    }
    return uses;
  }

  /** The share of each candidate's energy that this atom captures. */
  private static float[] likeness(double[] atom, List<GaborAtom> candidates) {
    float[] shares = new float[candidates.size()];
    for (int i = 0; i < shares.length; i++) {
      double product = candidates.get(i).dot(atom);
      shares[i] = (float) (product * product);
    }
    return shares;
  }

  /** Greedy facility location. Gains only fall, so a stale one is an upper bound (Minoux). */
  private static List<Integer> cover(List<float[]> likeness, double[] demand, int count) {
    PriorityQueue<Offer> offers =
        new PriorityQueue<>(
            Comparator.comparingDouble(Offer::gain).reversed().thenComparingInt(Offer::candidate));
    for (int candidate = 0; candidate < demand.length; candidate++) {
      offers.add(new Offer(candidate, Double.POSITIVE_INFINITY));
    }
    float[] met = new float[demand.length];
    List<Integer> chosen = new ArrayList<>();
    while (chosen.size() < count && !offers.isEmpty()) {
      int candidate = offers.remove().candidate();
      float[] shares = likeness.get(candidate);
      double gain = 0;
      for (int i = 0; i < met.length; i++) {
        gain += demand[i] * Math.max(0, shares[i] - met[i]);
      }
      if (!offers.isEmpty() && gain < offers.element().gain()) {
        offers.add(new Offer(candidate, gain));
        continue;
      }
      chosen.add(candidate);
      for (int i = 0; i < met.length; i++) {
        met[i] = Math.max(met[i], shares[i]);
      }
    }
    return chosen;
  }
}
