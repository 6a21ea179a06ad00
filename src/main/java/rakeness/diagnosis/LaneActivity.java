package rakeness.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;

/**
 * The lanes that ignore the input or repeat another. Either would need a lane, or a difference of
 * two, to miss all of the signal's detail, which no row does by chance.
 *
 * @param copyOf for a place that repeats an earlier one, that place
 * @param own the columns that are none of these
 */
record LaneActivity(
    List<Integer> dead, List<Integer> stuck, Map<Integer, Integer> copyOf, int[] own) {
  /** The share of the detail below which a lane is silent. */
  private static final double SILENT = 0.01;

  /** Takes the covariance over one window or several, and the rows that the places should have. */
  static LaneActivity of(CodeTable table, Matrix covariance, Matrix rows, int adcBits) {
    double silent = SILENT * CodeTable.detail(covariance);
    int[] places = table.places();
    List<Integer> dead = new ArrayList<>();
    List<Integer> stuck = new ArrayList<>();
    Map<Integer, Integer> copyOf = new HashMap<>();
    List<Integer> own = new ArrayList<>();
    for (int i = 0; i < places.length; i++) {
      double variance = covariance.get(i, i);
      if (variance < silent && Vectors.dot(rows.row(places[i]), rows.row(places[i])) > 0) {
        (table.isStuck(i, variance, adcBits) ? stuck : dead).add(places[i]);
        continue;
      }
      for (int j : own) {
        if (variance + covariance.get(j, j) - 2 * covariance.get(i, j) < silent
            && differ(rows.row(places[i]), rows.row(places[j]))) {
          copyOf.putIfAbsent(places[i], places[j]);
        }
      }
      if (!copyOf.containsKey(places[i])) {
        own.add(i);
      }
    }
    return new LaneActivity(dead, stuck, copyOf, own.stream().mapToInt(i -> i).toArray());
  }

  /** Rows that share most of their chips may well give the same codes. */
  private static boolean differ(double[] first, double[] second) {
    double[] difference = Vectors.difference(first, second);
    return Vectors.dot(difference, difference) > 0.5 * Vectors.dot(first, first);
  }

  /** The guess in which each repeated place carries the row of its copy, and not its own. */
  Guess fromCopies(int[] places) {
    int[] rows = places.clone();
    copyOf.forEach((copy, original) -> rows[Arrays.binarySearch(places, original)] = copy);
    return Guess.straight(rows);
  }
}
