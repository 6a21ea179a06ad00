package rakeness.decode.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import rakeness.numeric.Matrix;

/**
 * Neighbouring coefficients that are large or small together, and correlated.
 *
 * @param members the coefficients' indices
 * @param covariance theirs, but for the factor γ that is learned from each window
 */
record Block(int[] members, Matrix covariance) {
  /** More blocks of one family than this along a window cost memory and bring nothing. */
  private static final int MAX_HOPS = 48;

  /**
   * Blocks of one size that cover a window.
   *
   * @param hop the most samples between their centres, which is half their length
   * @param reach the distance at which the correlation has fallen to 0.6
   * @param variance what they are first taken to have, relative to the other families
   */
  private record Family(double hop, double reach, double variance) {}

  private static final List<Family> STREAM =
      List.of(
          new Family(128, 40, 1),
          new Family(32, 12, 1),
          new Family(16, 3, 0.3),
          new Family(16, 0.7, 0.03));

  private static final List<Family> IMAGE =
      List.of(new Family(12, 4, 0.1), new Family(3, 1, 1), new Family(12, 0.3, 0.1));

  /**
   * Overlapping blocks of several sizes, smooth and rough, for coefficients of this shape. They
   * fade into each other, so no feature is cut in two by a block's edge.
   *
   * @param shape [K], or [height, width] for coefficients stored row by row
   */
  static List<Block> covering(List<Integer> shape) {
    List<Block> blocks = new ArrayList<>();
    for (Family family : shape.size() == 1 ? STREAM : IMAGE) {
      List<Block> covering =
          List.of(new Block(new int[1], Matrix.of(new double[] {family.variance()})));
      for (int length : shape) {
        List<Block> along = along(length, family);
        covering =
            covering.stream().flatMap(a -> along.stream().map(b -> a.times(b, length))).toList();
      }
      blocks.addAll(covering);
    }
    return blocks;
  }

  private static List<Block> along(int length, Family family) {
    int hops = (int) Math.min(MAX_HOPS, Math.ceil(length / family.hop()));
    double hop = (double) length / hops;
    return IntStream.rangeClosed(0, hops)
        .mapToObj(i -> tapered(i * hop - 0.5, hop, family.reach(), length))
        .toList();
  }

  /** The squares of the cosine tapers of two neighbours add up to 1. */
  private static Block tapered(double centre, double hop, double reach, int length) {
    int[] members = IntStream.range(0, length).filter(t -> Math.abs(t - centre) < hop).toArray();
    double[] taper =
        IntStream.of(members)
            .mapToDouble(t -> StrictMath.cos(Math.PI / 2 * (t - centre) / hop))
            .toArray();
    double[] correlation =
        IntStream.range(0, members.length)
            .mapToDouble(lag -> StrictMath.exp(-0.5 * lag * lag / (reach * reach)))
            .toArray();
    return new Block(
        members,
        Matrix.build(
            members.length,
            members.length,
            (i, j) -> taper[i] * taper[j] * correlation[Math.abs(i - j)]));
  }

  /** The Kronecker product with a block along the next axis, which has this length. */
  private Block times(Block next, int length) {
    int width = next.members.length;
    int size = members.length * width;
    return new Block(
        IntStream.range(0, size)
            .map(i -> members[i / width] * length + next.members[i % width])
            .toArray(),
        Matrix.build(
            size,
            size,
            (i, j) ->
                covariance.get(i / width, j / width) * next.covariance.get(i % width, j % width)));
  }

  /** The covariance of the measurements that this block alone causes. */
  Matrix measuredBy(MeasuredAtoms atoms) {
    Matrix columns = Matrix.of(IntStream.of(members).mapToObj(atoms::column).toList());
    return columns.transposed().times(covariance.times(columns));
  }

  /** Adds γ times the covariance times the members' correlations to their coefficients. */
  void addResponse(double[] coefficients, double gamma, double[] correlations) {
    double[] response =
        covariance.transposedTimes(
            IntStream.of(members).mapToDouble(atom -> correlations[atom]).toArray());
    for (int i = 0; i < members.length; i++) {
      coefficients[members[i]] += gamma * response[i];
    }
  }
}
