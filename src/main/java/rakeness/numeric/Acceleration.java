package rakeness.numeric;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * Chooses the kernels. Those on the Vector API are up to three times as fast as the portable ones,
 * but a hundred times slower until the JIT compiler has translated them, and for ever on a machine
 * that it does not support. So a run starts on the portable kernels. If it turns out to be long, a
 * background thread warms the others up, and swaps them in once they keep up. No result changes.
 */
public final class Acceleration {
  private static final String MODULE = "jdk.incubator.vector";

  /** About as many multiplications as the portable kernels do while the others warm up. */
  private static final long WORTHWHILE = 4_000_000_000L;

  private static final long PATIENCE_NANOS = 20_000_000_000L;

  private static final Kernels PORTABLE = new PortableKernels();
  private static final AtomicBoolean STARTED = new AtomicBoolean();
  private static final CompletableFuture<Boolean> SWAPPED = new CompletableFuture<>();

  private static volatile Kernels kernels = PORTABLE;

  /** Threads may lose each other's counts, which only delays the start. */
  private static long multiplications;

  private Acceleration() {}

  /** Makes the choice now, as a benchmark needs, and says whether it fell on the Vector API. */
  public static boolean settle() {
    start();
    return SWAPPED.join();
  }

  /** The kernels for a job of about this many multiplications. */
  static Kernels kernels(long work) {
    if (!STARTED.get()) {
      multiplications += work;
      if (multiplications > WORTHWHILE) {
        start();
      }
    }
    return kernels;
  }

  private static void start() {
    if (STARTED.compareAndSet(false, true)) {
      Thread thread = new Thread(Acceleration::choose, "rakeness-kernels");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void choose() {
    try {
      if (!"false".equals(System.getProperty("rakeness.simd"))) {
        simd().filter(Acceleration::keepsUp).ifPresent(faster -> kernels = faster);
      }
    } finally {
      SWAPPED.complete(kernels != PORTABLE);
    }
  }

  /** The kernels on the Vector API, if the JVM was started with its module. */
  static Optional<Kernels> simd() {
    if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          Class.forName("rakeness.numeric.SimdKernels")
              .asSubclass(Kernels.class)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return Optional.empty();
    }
  }

  private static boolean keepsUp(Kernels simd) {
    long start = System.nanoTime();
    try {
      for (Consumer<Kernels> trial : trials()) {
        // Some kernels only draw level. On a busy machine a single race proves nothing.
        for (int lead = 0; lead < 20; ) {
          lead = nanos(trial, simd) < 1.25 * nanos(trial, PORTABLE) ? lead + 1 : lead / 2;
          if (System.nanoTime() - start > PATIENCE_NANOS) {
            return false;
          }
        }
      }
      return true;
    } catch (LinkageError changedApi) {
      return false;
    }
  }

  private static long nanos(Consumer<Kernels> trial, Kernels candidate) {
    long start = System.nanoTime();
    trial.accept(candidate);
    return System.nanoTime() - start;
  }

  /** Sizes are ragged so that every branch is compiled, or the first odd size would undo it all. */
  private static List<Consumer<Kernels>> trials() {
    double[][] doubles = new double[34][265];
    double[][] products = new double[34][265];
    double[][] shallow = new double[34][34];
    float[][] floats = new float[16][273];
    floats[2][100] = 1;
    PointBatch points = PointBatch.of(new float[32][4 * PointBatch.GROUP]);
    float[][] whitening = new float[16][32];
    return List.of(
        k -> k.addProduct(products, shallow, doubles, 265),
        k -> k.squaredDistances(whitening, floats[0], points),
        k -> k.addCombination(floats[15], floats[0], floats, 15),
        k -> {
          for (float[] row : floats) {
            k.largest(row);
          }
        });
  }
}
