package rakeness.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Both sets of kernels against the textbook loops, bit for bit. */
class KernelsTest {
  private static final int[] WIDTHS = {1, 7, 16, 33, 64, 131};

  private final Sfc32 random = new Sfc32(3, 1, 4);

  static Stream<Named<Kernels>> kernels() {
    return Stream.of(
        Named.of("portable", new PortableKernels()),
        Named.of("Vector API", Acceleration.simd().orElseThrow()));
  }

  private Matrix noise(int rows, int columns) {
    return Matrix.build(rows, columns, (i, j) -> random.nextGaussian());
  }

  private static double sum(double start, double[] weights, Matrix sources, int column, int from) {
    double sum = start;
    for (int k = from; k < sources.rows(); k++) {
      sum += weights[k] * sources.get(k, column);
    }
    return sum;
  }

  private static float sum(float start, float[] weights, float[][] sources, int column) {
    float sum = start;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * sources[k][column];
    }
    return sum;
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void combinesRowsInBothPrecisions(Kernels kernels) {
    for (int width : WIDTHS) {
      Matrix sources = noise(11, width);
      double[] weights = noise(1, 11).row(0);
      double[] start = noise(1, width).row(0);
      float[][] narrowSources = FloatVectors.narrowed(sources);
      float[] narrowWeights = FloatVectors.narrowed(weights, 11);
      double[] doubles = start.clone();
      float[] floats = FloatVectors.narrowed(start, width);

      kernels.addCombination(doubles, weights, sources.data(), 11);
      kernels.addCombination(floats, narrowWeights, narrowSources, 11);

      for (int i = 0; i < width; i++) {
        assertThat(doubles[i]).isEqualTo(sum(start[i], weights, sources, i, 0));
        assertThat(floats[i]).isEqualTo(sum((float) start[i], narrowWeights, narrowSources, i));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void multipliesAcrossTheEdgesOfTilesAndBlocks(Kernels kernels) {
    for (int[] size : new int[][] {{1, 1, 1}, {3, 0, 5}, {8, 9, 32}, {6, 261, 19}, {259, 5, 35}}) {
      Matrix left = noise(size[0], size[1]);
      Matrix right = noise(size[1], size[2] + 2);
      Matrix start = noise(size[0], size[2] + 2);
      Matrix target = start.copy();

      kernels.addProduct(target.data(), left.data(), right.data(), size[2]);

      Matrix.Element expected =
          (i, j) -> j < size[2] ? sum(start.get(i, j), left.row(i), right, j, 0) : start.get(i, j);
      assertThat(target.data()).isDeepEqualTo(Matrix.build(size[0], size[2] + 2, expected).data());
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void multipliesInSinglePrecisionWhereverTheZerosLie(Kernels kernels) {
    for (int width : WIDTHS) {
      float[][] left = FloatVectors.narrowed(noise(7, 40));
      float[][] right =
          FloatVectors.narrowed(
              Matrix.build(
                  40, width, (k, j) -> Math.abs(j / 2 - k) < 9 ? random.nextGaussian() : 0));
      float[][] target = new float[7][width];

      kernels.addProduct(target, left, right);

      for (int i = 0; i < 7 * width; i++) {
        assertThat(target[i % 7][i / 7]).isEqualTo(sum(0f, left[i % 7], right, i / 7));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void findsTheFirstOfTheLargestMagnitudes(Kernels kernels) {
    for (int width : WIDTHS) {
      assertThat(kernels.addScaledAndFindLargest(new float[width], 1, new float[width])).isZero();
      for (int place = 0; place < width; place++) {
        float[] values = FloatVectors.narrowed(noise(1, width))[0];
        values[width - 1] = 9;
        values[place] = -9;

        float[] sum = values.clone();
        assertThat(kernels.addScaledAndFindLargest(sum, -3, values)).isEqualTo(place);
        assertThat(sum[place]).isEqualTo(18);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void sumsTheSquaresOfWhitenedPoints(Kernels kernels) {
    float[][] whitening = new float[12][];
    Arrays.setAll(whitening, i -> FloatVectors.narrowed(noise(1, i + 1).row(0), i / 4 * 4 + 4));
    float[] centre = FloatVectors.narrowed(noise(1, 12))[0];
    float[][] points = FloatVectors.narrowed(noise(12, 2 * PointBatch.MULTIPLE));

    float[] distances = kernels.squaredDistances(whitening, centre, new PointBatch(points));

    float[] expected = new float[points[0].length];
    for (int point = 0; point < expected.length; point++) {
      for (int i = 0; i < 12; i++) {
        float whitened = sum(-centre[i], whitening[i], points, point);
        expected[point] += whitened * whitened;
      }
    }
    assertThat(distances).containsExactly(expected);
  }

  @Test
  void theGramMatrixIsWholeThoughOnlyHalfIsWorkedOut() {
    Matrix tall = noise(300, 70);
    Matrix columns = tall.transposed();

    Matrix expected = Matrix.build(70, 70, (i, j) -> sum(0, columns.row(i), tall, j, 0));
    assertThat(tall.gram().data()).isDeepEqualTo(expected.data());
  }
}
