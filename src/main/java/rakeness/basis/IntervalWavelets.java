package rakeness.basis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import rakeness.numeric.Matrix;
import rakeness.numeric.SymmetricEigen;
import rakeness.numeric.Vectors;

/**
 * Orthonormal wavelets on an interval of any length, in the manner of Cohen, Daubechies and Vial.
 *
 * <p>Wrapping a window around would turn a drifting baseline into a step, and works for even
 * lengths only. Here the ordinary filters cover the interior, and Gram-Schmidt completes them at
 * each edge so that polynomials stay in the low band. The last low band, too short for the filters,
 * is split into octaves of cosines. Edge filters and octaves are rotated to be compact in time,
 * which on ECG is worth up to 4 dB.
 */
final class IntervalWavelets {
  /** Less than this share of a candidate's norm is rounding error, not a new direction. */
  private static final double DEPENDENT = 1e-7;

  private final double[] lowPass;
  private final double[] highPass;
  private final int moments;

  /** Filters over a level's coefficients, in order of time. */
  private record Bands(List<double[]> low, List<double[]> high) {}

  IntervalWavelets(double[] lowPass) {
    int taps = lowPass.length;
    this.lowPass = lowPass;
    this.highPass =
        IntStream.range(0, taps)
            .mapToDouble(k -> (k % 2 == 0 ? 1 : -1) * lowPass[taps - 1 - k])
            .toArray();
    this.moments = taps / 2;
  }

  /** One atom per row, from coarse to fine. The first is constant. */
  Matrix atoms(int length) {
    List<double[]> atoms = new ArrayList<>();
    Matrix smooth = Matrix.identity(length);
    while (smooth.rows() >= 2 * edgeWidth()) {
      Bands bands = split(smooth);
      atoms.addAll(0, combine(bands.high(), smooth));
      smooth = Matrix.of(combine(bands.low(), smooth));
    }
    List<double[]> coarse = new ArrayList<>();
    Matrix cosines = Dictionaries.cosines(length, length);
    for (int k = 0; coarse.size() < smooth.rows(); k++) {
      extend(coarse, smooth.times(cosines.row(k)));
    }
    for (int end = coarse.size(); end > 0; end = end / 2) {
      atoms.addAll(0, localised(combine(coarse.subList(end / 2, end), smooth)));
    }
    return Matrix.of(atoms);
  }

  /** The orthonormal basis of the same span whose members are most compact in time. */
  private static List<double[]> localised(List<double[]> orthonormal) {
    Matrix span = Matrix.of(orthonormal);
    Matrix timed = Matrix.build(span.rows(), span.columns(), (k, t) -> -t * span.get(k, t));
    Matrix rotation = SymmetricEigen.of(span.times(timed.transposed())).vectors();
    return IntStream.range(0, span.rows())
        .mapToObj(k -> span.transposedTimes(rotation.row(k)))
        .toList();
  }

  /** How far the edge filters reach into a level. */
  private int edgeWidth() {
    return moments + lowPass.length - 1;
  }

  private Bands split(Matrix smooth) {
    int size = smooth.rows();
    Bands bands = new Bands(new ArrayList<>(), new ArrayList<>());
    // The outermost coefficients came from edge filters, so interior filters keep clear of them.
    for (int start = moments; start + lowPass.length <= size - moments; start += 2) {
      bands.low().add(placed(lowPass, start, size));
      bands.high().add(placed(highPass, start, size));
    }
    List<double[]> taken = new ArrayList<>(bands.low());
    taken.addAll(bands.high());
    Bands left = edge(smooth, taken, true);
    Bands right = edge(smooth, taken, false);
    bands.low().addAll(0, left.low());
    bands.low().addAll(right.low());
    bands.high().addAll(0, left.high());
    bands.high().addAll(right.high());
    return bands;
  }

  /** The filters that complete {@code taken} at one edge. They are added to it too. */
  private Bands edge(Matrix smooth, List<double[]> taken, boolean atStart) {
    int size = smooth.rows();
    int length = smooth.columns();
    int first = atStart ? 0 : size - edgeWidth();
    double reach = (double) edgeWidth() * length / size;
    Bands bands = new Bands(new ArrayList<>(), new ArrayList<>());
    double[] power = new double[length];
    for (int degree = 0; degree < moments; degree++) {
      for (int t = 0; t < length; t++) {
        power[t] = StrictMath.pow(3 * (atStart ? t : length - 1 - t) / reach - 1, degree);
      }
      double[] nearEdge = new double[size];
      System.arraycopy(smooth.times(power), first, nearEdge, first, edgeWidth());
      if (extend(taken, nearEdge)) {
        bands.low().add(nearEdge);
      }
    }
    for (int depth = edgeWidth() - 1; depth >= 0; depth--) {
      double[] impulse = placed(new double[] {1}, atStart ? depth : size - 1 - depth, size);
      if (extend(taken, impulse)) {
        bands.high().add(impulse);
      }
    }
    return new Bands(bands.low(), localised(bands.high()));
  }

  /** Orthonormalises the candidate in place, and adds it if it brings a new direction. */
  private static boolean extend(List<double[]> orthonormal, double[] candidate) {
    double before = Math.sqrt(Vectors.dot(candidate, candidate));
    // The second pass removes what rounding left behind in the first.
    for (int pass = 0; pass < 2; pass++) {
      for (double[] member : orthonormal) {
        Vectors.addScaled(candidate, -Vectors.dot(candidate, member), member);
      }
    }
    double after = Math.sqrt(Vectors.dot(candidate, candidate));
    if (after <= DEPENDENT * before) {
      return false;
    }
    Vectors.scale(candidate, 1 / after);
    orthonormal.add(candidate);
    return true;
  }

  private static double[] placed(double[] filter, int start, int size) {
    double[] row = new double[size];
    System.arraycopy(filter, 0, row, start, filter.length);
    return row;
  }

  private static List<double[]> combine(List<double[]> filters, Matrix smooth) {
    return filters.stream().map(smooth::transposedTimes).toList();
  }
}
