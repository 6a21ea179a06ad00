package rakeness.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Solves G x = 1 for a Gram matrix G whose members come and go, as in an active-set method. Adding
 * or removing a member costs the square of their number, where a new factor would cost the cube.
 */
public final class GrowingCholesky {
  /** A member is dependent if less than this share of its squared norm is new. */
  private static final double DEPENDENT = 1e-11;

  /** Rows of L. A row keeps its array as it moves up, so the array may be longer than it. */
  private final List<double[]> lower = new ArrayList<>();

  /** L⁻¹ 1. */
  private double[] whitened = new double[0];

  public int size() {
    return lower.size();
  }

  /**
   * Appends those newcomers that are independent of the members and of each other.
   *
   * @param products for each newcomer, its inner products with the members and then with the
   *     newcomers up to itself; overwritten
   * @param limit the size not to exceed
   * @return the indices of the newcomers taken
   */
  public List<Integer> append(double[][] products, int limit) {
    int known = size();
    // All newcomers pass each row together, so the factor is read from memory once.
    for (int i = 0; i < known; i++) {
      double[] row = lower.get(i);
      for (double[] newcomer : products) {
        newcomer[i] = (newcomer[i] - Vectors.dot(row, newcomer, i)) / row[i];
      }
    }
    whitened = Arrays.copyOf(whitened, known + products.length);
    List<Integer> taken = new ArrayList<>();
    for (int index = 0; index < products.length && size() < limit; index++) {
      double[] row = products[index];
      double squaredNorm = row[known + index];
      int last = size();
      for (int i = known; i < last; i++) {
        double[] other = lower.get(i);
        row[i] = (row[known + taken.get(i - known)] - Vectors.dot(other, row, i)) / other[i];
      }
      double pivot = squaredNorm - Vectors.dot(row, row, last);
      if (pivot > DEPENDENT * squaredNorm) {
        row[last] = Math.sqrt(pivot);
        whitened[last] = (1 - Vectors.dot(row, whitened, last)) / row[last];
        lower.add(row);
        taken.add(index);
      }
    }
    return taken;
  }

  /** Takes one member out, and restores the triangle with Givens rotations. */
  public void remove(int member) {
    lower.remove(member);
    double[] cosines = new double[size()];
    double[] sines = new double[size()];
    for (int i = member; i < size(); i++) {
      double[] row = lower.get(i);
      double carried = rotate(row, member, i, cosines, sines);
      row[i] = Math.sqrt(carried * carried + row[i + 1] * row[i + 1]);
      cosines[i] = carried / row[i];
      sines[i] = row[i + 1] / row[i];
    }
    rotate(whitened, member, size(), cosines, sines);
  }

  /** G⁻¹ 1. */
  public double[] solve() {
    double[] result = Arrays.copyOf(whitened, size());
    for (int i = result.length - 1; i >= 0; i--) {
      double[] row = lower.get(i);
      double value = result[i] / row[i];
      result[i] = value;
      for (int j = 0; j < i; j++) {
        result[j] -= value * row[j];
      }
    }
    return result;
  }

  private static double rotate(double[] row, int from, int to, double[] cosines, double[] sines) {
    double carried = row[from];
    for (int j = from; j < to; j++) {
      double next = row[j + 1];
      row[j] = cosines[j] * carried + sines[j] * next;
      carried = cosines[j] * next - sines[j] * carried;
    }
    return carried;
  }
}
