package rakeness.numeric;

/**
 * The loops in which training and decoding spend their time. Every implementation adds its terms
 * one at a time in the order of their index, and rounds each product, so all give the same bits.
 */
interface Kernels {
  /** {@code target += sum of weights[k] * sources[k]}, for k below {@code count}. */
  void addCombination(float[] target, float[] weights, float[][] sources, int count);

  /** {@code target += left * right}, in the first {@code width} columns. */
  void addProduct(double[][] target, double[][] left, double[][] right, int width);

  /** {@code target += left * right} in single precision. The right factor has one row or more. */
  void addProduct(float[][] target, float[][] left, float[][] right);

  /** {@code target += sum of weights[k] * sources[k]} in double precision. */
  void addCombination(double[] target, double[] weights, double[][] sources, int count);

  /** {@code target += factor * source}, and then the first index of its largest magnitude. */
  int addScaledAndFindLargest(float[] target, float factor, float[] source);

  /**
   * ‖W x − centre‖² for each point x.
   *
   * @param whitening the lower triangle W, padded by zeros to whole blocks of four by four
   */
  float[] squaredDistances(float[][] whitening, float[] centre, PointBatch points);
}
