package rakeness.decode.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import rakeness.numeric.FloatVectors;
import rakeness.numeric.Smallest;
import rakeness.numeric.Vectors;

/**
 * Points sorted into cells of near neighbours, the leaves of a k-d tree. A search looks only in the
 * cells whose centres are nearest, so it may miss a few of the nearest points.
 */
final class KdLeaves {
  private static final int CELL = 256;
  private static final int SAMPLED = 31;

  /** Points as one row for each coordinate, and a last one of their squared norms. */
  private record Cell(float[][] coordinates, int[] ids) {
    void offer(float[] weights, float ownNorm, IntPredicate allowed, Smallest nearest) {
      float[] distances = coordinates[weights.length].clone();
      FloatVectors.addCombination(distances, weights, coordinates, weights.length);
      nearest.offer(distances, ownNorm, ids, allowed);
    }
  }

  private final int size;
  private final List<Cell> cells = new ArrayList<>();
  private final Cell centres;

  /**
   * Takes the points with these ids. That with id i has {@code size} coordinates from i × size on.
   */
  KdLeaves(float[] points, int size, int[] ids) {
    this.size = size;
    split(points, ids.clone(), new int[ids.length], 0, ids.length);
    float[] means = new float[cells.size() * size];
    for (int i = 0; i < means.length; i++) {
      float[] values = cells.get(i / size).coordinates()[i % size];
      for (float value : values) {
        means[i] += value;
      }
      means[i] /= cells.get(i / size).ids().length;
    }
    centres = gather(means, IntStream.range(0, cells.size()).toArray());
  }

  /** Halves the points along the coordinate in which a sample of them varies most. */
  private void split(float[] points, int[] ids, int[] spare, int from, int to) {
    if (to - from <= CELL) {
      if (to > from) {
        cells.add(gather(points, Arrays.copyOfRange(ids, from, to)));
      }
      return;
    }
    int axis = 0;
    double most = -1;
    for (int f = 0; f < size; f++) {
      double[] centred = Vectors.centred(sample(points, f, ids, from, to));
      double spread = Vectors.dot(centred, centred);
      axis = spread > most ? f : axis;
      most = Math.max(most, spread);
    }
    double[] widest = sample(points, axis, ids, from, to);
    Arrays.sort(widest);
    int middle = partition(points, axis, (float) widest[SAMPLED / 2], ids, spare, from, to);
    // Equal points cannot be parted by value, and a lopsided split would make the tree deep.
    if (Math.min(middle - from, to - middle) < (to - from) / 16) {
      middle = (from + to) >>> 1;
    }
    split(points, ids, spare, from, middle);
    split(points, ids, spare, middle, to);
  }

  private double[] sample(float[] points, int axis, int[] ids, int from, int to) {
    double[] sample = new double[SAMPLED];
    int stride = (to - from) / SAMPLED;
    Arrays.setAll(sample, i -> points[ids[from + i * stride] * size + axis]);
    return sample;
  }

  private int partition(
      float[] points, int axis, float median, int[] ids, int[] spare, int from, int to) {
    int below = from;
    int above = 0;
    for (int i = from; i < to; i++) {
      int id = ids[i];
      int less = Float.floatToRawIntBits(points[id * size + axis] - median) >>> 31;
      ids[below] = id;
      spare[above] = id;
      below += less;
      above += 1 - less;
    }
    System.arraycopy(spare, 0, ids, below, above);
    return below;
  }

  /** The rows are padded to whole vectors. */
  private Cell gather(float[] points, int[] ids) {
    float[][] coordinates = new float[size + 1][(ids.length + 15) / 16 * 16];
    for (int i = 0; i < ids.length; i++) {
      float norm = 0;
      for (int f = 0; f < size; f++) {
        float value = points[ids[i] * size + f];
        coordinates[f][i] = value;
        norm += value * value;
      }
      coordinates[size][i] = norm;
    }
    return new Cell(coordinates, ids);
  }

  /** The nearest of the allowed points in this many cells, with their squared distances. */
  Smallest nearest(double[] point, int count, int searched, IntPredicate allowed) {
    float[] weights = new float[size];
    for (int f = 0; f < size; f++) {
      weights[f] = (float) (-2 * point[f]);
    }
    float norm = (float) Vectors.dot(point, point);
    Smallest near = new Smallest(searched);
    centres.offer(weights, norm, id -> true, near);
    Smallest nearest = new Smallest(count);
    for (int i = 0, end = near.finish(); i < end; i++) {
      cells.get(near.id(i)).offer(weights, norm, allowed, nearest);
    }
    return nearest;
  }
}
