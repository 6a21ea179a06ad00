package rakeness.numeric;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The small jobs on which {@link Acceleration} warms kernels up. Their sizes are ragged so that
 * every branch is compiled, or the first odd size would undo it all.
 */
final class KernelTrials {
  private KernelTrials() {}

  static Consumer<Kernels> product() {
    double[][] right = new double[34][41];
    double[][] target = new double[34][41];
    return kernels -> kernels.addProduct(target, right, right, 41);
  }

  static Consumer<Kernels> floatProduct() {
    float[][] left = new float[22][24];
    float[][] target = new float[22][85];
    float[][] banded = new float[24][85];
    for (int row = 2; row < 22; row++) {
      Arrays.fill(banded[row], 32, 85, 1);
    }
    return kernels -> kernels.addProduct(target, left, banded);
  }

  static Consumer<Kernels> distances() {
    PointBatch points = new PointBatch(new float[32][4 * PointBatch.MULTIPLE]);
    float[][] whitening = new float[16][32];
    return kernels -> kernels.squaredDistances(whitening, whitening[0], points);
  }

  static Consumer<Kernels> combination() {
    double[][] rows = new double[32][267];
    return kernels -> kernels.addCombination(rows[31], rows[0], rows, 31);
  }

  static Consumer<Kernels> vectors() {
    float[][] rows = new float[16][273];
    rows[2][100] = 1;
    return kernels -> {
      kernels.addCombination(rows[15], rows[0], rows, 15);
      for (float[] row : rows) {
        kernels.addScaledAndFindLargest(row, 1, rows[0]);
      }
    };
  }
}
