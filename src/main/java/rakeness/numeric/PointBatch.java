package rakeness.numeric;

/** Points in single precision, in the two layouts that the two sets of kernels need. */
final class PointBatch {
  /** The points are padded to a multiple of this. */
  static final int MULTIPLE = 32;

  private final float[][] coordinates;
  private volatile float[][] groups = {};

  /** Takes one array per coordinate. */
  PointBatch(float[][] coordinates) {
    this.coordinates = coordinates;
  }

  float[][] coordinates() {
    return coordinates;
  }

  /** One array per group of points: their first coordinates, then their second, and so on. */
  float[][] groups(int width) {
    float[][] known = groups;
    if (known.length != size() / width) {
      known = new float[size() / width][coordinates.length * width];
      for (int group = 0; group < known.length; group++) {
        for (int i = 0; i < coordinates.length; i++) {
          System.arraycopy(coordinates[i], group * width, known[group], i * width, width);
        }
      }
      groups = known;
    }
    return known;
  }

  /** How many points there are, with the padding. */
  int size() {
    return coordinates[0].length;
  }
}
