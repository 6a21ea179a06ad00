package rakeness.basis;

import rakeness.numeric.Matrix;

/** How alike two atoms can look once they are measured. */
public final class Coherence {
  private Coherence() {}

  /**
   * The mutual coherence of rows times dictionary: the largest absolute cosine between two of its
   * columns, from 0 to 1. An atom that the rows do not see at all makes it 1.
   */
  public static double of(Matrix rows, Dictionary dictionary) {
    Matrix gram = dictionary.measuredBy(rows).gram();
    double invisible = 1e-20 * gram.trace();
    double largest = 0;
    for (int i = 0; i < gram.rows(); i++) {
      if (gram.get(i, i) <= invisible) {
        return 1;
      }
      for (int j = 0; j < i; j++) {
        double cosine = gram.get(i, j) / Math.sqrt(gram.get(i, i) * gram.get(j, j));
        largest = Math.max(largest, Math.abs(cosine));
      }
    }
    return Math.min(1, largest);
  }
}
