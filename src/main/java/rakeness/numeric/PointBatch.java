package rakeness.numeric;

/**
 * Points in single precision, in the two layouts that the two sets of kernels need.
 *
 * @param coordinates one array per coordinate, whose length is a multiple of {@link #GROUP}
 * @param groups one array per group of points: their first coordinates, then their second, and so
 *     on
 */
record PointBatch(float[][] coordinates, float[][] groups) {
  static final int GROUP = 32;

  static PointBatch of(float[][] coordinates) {
    float[][] groups = new float[coordinates[0].length / GROUP][coordinates.length * GROUP];
    for (int group = 0; group < groups.length; group++) {
      for (int i = 0; i < coordinates.length; i++) {
        System.arraycopy(coordinates[i], group * GROUP, groups[group], i * GROUP, GROUP);
      }
    }
    return new PointBatch(coordinates, groups);
  }

  /** How many points there are, with the padding. */
  int size() {
    return groups.length * GROUP;
  }
}
