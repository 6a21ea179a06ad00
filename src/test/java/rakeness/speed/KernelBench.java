package rakeness.speed;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import rakeness.numeric.Acceleration;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Mahalanobis;
import rakeness.numeric.Matrix;
import rakeness.numeric.Sfc32;

/** The kernels under JMH. An operation is one that the result needs, so a score is in GFLOP/s. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class KernelBench {
  private static final int N = 256;
  private static final int M = 64;
  private static final int BATCH = 256;
  private static final int TRAINING_SLICE = 1024;

  @Param({"true", "false"})
  public String simd = "";

  private final Sfc32 random = new Sfc32(0, 0, 0);
  private final Matrix square = noise(N, N);
  private final Matrix windows = noise(TRAINING_SLICE, N);
  private final Mahalanobis component =
      new Mahalanobis(noise(1, M).row(0), Cholesky.of(noise(N, M).gram()));
  private final Mahalanobis.Points points = new Mahalanobis.Points(noise(M, BATCH));

  private Matrix noise(int rows, int columns) {
    return Matrix.build(rows, columns, (row, column) -> random.nextGaussian());
  }

  @Setup
  public void chooseKernels() {
    System.setProperty("rakeness.simd", simd);
    Acceleration.settle();
  }

  /** A triangular product, then a sum of squares. */
  @Benchmark
  @OperationsPerInvocation(BATCH * M * (M + 3))
  public float[] distances() {
    return component.squaredDistances(points);
  }

  @Benchmark
  @OperationsPerInvocation(2 * N * N * N)
  public Matrix product() {
    return square.times(square);
  }

  /** One triangle of a symmetric product. */
  @Benchmark
  @OperationsPerInvocation(TRAINING_SLICE * N * (N + 1))
  public Matrix gram() {
    return windows.gram();
  }
}
