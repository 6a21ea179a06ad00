package rakeness.decode.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rakeness.decode.Estimate;
import rakeness.numeric.LeadingAxes;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.prior.Gaussian;
import rakeness.sensing.MeasurementVector;
import rakeness.support.Views;
import rakeness.support.Workers;

/** Finds the stretches of a decoded stream, at any shift, that look most like a given window. */
final class Lookalikes {
  /** Stretches are compared along this many principal axes. */
  private static final int FEATURES = 16;

  private static final int CHUNK = 512;
  private static final int SAMPLED = 1024;

  /** A stretch without its mean, and its squared distance from the window. */
  record Match(double[] shape, double distance) {}

  private final int length;
  private final double[] stream;

  /** For each chunk of starts, one row for each feature and a last one of squared norms. */
  private final List<double[][]> chunks;

  /** Takes the decoded windows of these observations. No stretch spans a missing window. */
  Lookalikes(List<MeasurementVector> windows, List<Estimate> decoded, Workers workers) {
    length = decoded.get(0).samples().length;
    stream = new double[Math.multiplyExact(length, decoded.size())];
    for (int t = 0; t < decoded.size(); t++) {
      System.arraycopy(decoded.get(t).samples(), 0, stream, t * length, length);
    }
    int starts = stream.length - length + 1;
    Matrix covariance =
        Gaussian.fit(Views.evenly(Views.of(starts, this::shape), SAMPLED)).covariance();
    Matrix axes = LeadingAxes.of(covariance, Math.min(FEATURES, length - 1));
    chunks =
        workers.map(
            (starts + CHUNK - 1) / CHUNK,
            chunk -> features(axes, chunk * CHUNK, Math.min(CHUNK, starts - chunk * CHUNK)));
    for (int t = 1; t < windows.size(); t++) {
      if (windows.get(t).window() != windows.get(t - 1).window() + 1) {
        for (int start = (t - 1) * length + 1; start < t * length; start++) {
          chunks.get(start / CHUNK)[axes.rows()][start % CHUNK] = Double.POSITIVE_INFINITY;
        }
      }
    }
  }

  private double[] shape(int start) {
    return Vectors.centred(Arrays.copyOfRange(stream, start, start + length));
  }

  /** The axes come from mean-free stretches, so they ignore the baseline by themselves. */
  private double[][] features(Matrix axes, int first, int count) {
    double[][] shifted = new double[length][];
    Arrays.setAll(shifted, n -> Arrays.copyOfRange(stream, first + n, first + n + count));
    Matrix product = axes.times(Matrix.of(shifted));
    double[][] features = new double[axes.rows() + 1][];
    double[] norms = new double[count];
    for (int f = 0; f < axes.rows(); f++) {
      double[] row = product.row(f);
      features[f] = row;
      for (int i = 0; i < count; i++) {
        norms[i] += row[i] * row[i];
      }
    }
    features[axes.rows()] = norms;
    return features;
  }

  /**
   * The nearest stretches of each window from {@code first} below {@code end}, but none that
   * overlaps it. Several windows are searched together, so that each chunk is fetched once.
   */
  List<List<Match>> nearest(int first, int end, int count) {
    int size = chunks.get(0).length - 1;
    double[][] weights = new double[end - first][size];
    List<Nearest> found = new ArrayList<>();
    for (int t = first; t < end; t++) {
      double[][] own = chunks.get(t * length / CHUNK);
      int place = t * length % CHUNK;
      Arrays.setAll(weights[t - first], f -> -2 * own[f][place]);
      found.add(new Nearest(count, own[size][place], t * length - length, t * length + length));
    }
    double[] distances = {};
    for (int chunk = 0; chunk < chunks.size(); chunk++) {
      double[][] features = chunks.get(chunk);
      int width = features[size].length;
      distances = distances.length == width ? distances : new double[width];
      for (int query = 0; query < weights.length; query++) {
        System.arraycopy(features[size], 0, distances, 0, width);
        Vectors.addCombination(distances, weights[query], features, 0, size);
        found.get(query).offer(distances, chunk * CHUNK);
      }
    }
    return Views.of(found.size(), query -> found.get(query).matches());
  }

  /** The least distances so far, each packed with its start into a long that sorts by distance. */
  private final class Nearest {
    private final int wanted;
    private final double ownNorm;
    private final int excludedAbove;
    private final int excludedBelow;
    private final long[] kept;
    private int size;
    private double bar = Double.POSITIVE_INFINITY;

    Nearest(int wanted, double ownNorm, int excludedAbove, int excludedBelow) {
      this.wanted = wanted;
      this.ownNorm = ownNorm;
      this.excludedAbove = excludedAbove;
      this.excludedBelow = excludedBelow;
      kept = new long[3 * wanted];
    }

    /** Takes squared distances less the window's own squared norm. */
    void offer(double[] distances, int firstStart) {
      for (int i = 0; i < distances.length; i++) {
        if (distances[i] < bar) {
          add(firstStart + i, (float) Math.max(0, distances[i] + ownNorm));
        }
      }
    }

    private void add(int start, float distance) {
      if (start <= excludedAbove || start >= excludedBelow) {
        kept[size++] = (long) Float.floatToIntBits(distance) << 32 | start;
        if (size == kept.length) {
          trim();
          bar = distance(kept[size - 1]) - ownNorm;
        }
      }
    }

    private void trim() {
      Arrays.sort(kept, 0, size);
      size = Math.min(size, wanted);
    }

    private double distance(long packed) {
      return Float.intBitsToFloat((int) (packed >>> 32));
    }

    List<Match> matches() {
      trim();
      return Arrays.stream(kept, 0, size)
          .mapToObj(packed -> new Match(shape((int) packed), distance(packed)))
          .toList();
    }
  }
}
