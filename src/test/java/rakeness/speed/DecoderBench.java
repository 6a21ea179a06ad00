package rakeness.speed;

import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import rakeness.basis.Dictionaries;
import rakeness.decode.Decoder;
import rakeness.decode.Estimate;
import rakeness.decode.choice.DecoderChoice;
import rakeness.decode.choice.DecoderChoice.Kind;
import rakeness.decode.mixture.MixtureDecoder;
import rakeness.decode.sparse.BsblDecoder;
import rakeness.design.Design;
import rakeness.design.file.DesignFile;
import rakeness.experiment.Scores;
import rakeness.numeric.Acceleration;
import rakeness.sensing.MeasurementVector;
import rakeness.support.Feedback;
import rakeness.support.Json;
import rakeness.support.Text;
import rakeness.support.Workers;

/** The decoders' side of tools/bench. */
final class DecoderBench {
  /** The default basis of l1 and omp, which the peers get too. */
  private static final String BASIS = "sym4";

  private static final int ROUNDS = 4;
  private static final long ROUND_NANOS = 250_000_000;

  /** Times are in microseconds a window, each the best of the rounds. */
  private record Timing(double[] snrDb, double cpu, double oneThread, double twoThreads) {}

  private record Results(String java, boolean simd, int components, Map<String, Timing> decoders) {}

  private DecoderBench() {}

  /** Takes a design, a folder of records, the folder to write in, and the name of the results. */
  public static void main(String[] arguments) throws IOException {
    Design design = DesignFile.read(Path.of(arguments[0])).design();
    Path folder = Path.of(arguments[2]);
    Workload workload = Workload.of(design, Path.of(arguments[1]));
    workload.write(folder, Dictionaries.named(BASIS, List.of(design.windowLength())));
    boolean simd = Acceleration.settle();
    Map<String, Timing> timings = new LinkedHashMap<>();
    for (Kind kind : List.of(Kind.MIXTURE, Kind.LINEAR, Kind.OMP, Kind.L1, Kind.WL1, Kind.BSBL)) {
      Decoder decoder =
          DecoderChoice.of(kind).create(design.signal(), Workers.SERIAL, Feedback.NONE);
      timings.put(Text.name(kind), time(decoder, workload, kind == Kind.BSBL));
    }
    if (!design.generator().isStored()) {
      Decoder mixture = new MixtureDecoder(design.signal().prior());
      timings.put(
          "mixture, fresh rows",
          time(mixture, Workload.fresh(design, Path.of(arguments[1])), true));
      timings.put(
          "mixture, four lanes saturated",
          time(mixture, Workload.saturated(design, Path.of(arguments[1])), true));
    }
    Results results =
        new Results(
            Runtime.version().toString(), simd, design.signal().prior().weights().length, timings);
    Files.writeString(folder.resolve(arguments[3] + ".json"), Json.format(results));
  }

  /** A slow decoder gets the windows once, and the others a whole block as in a long capture. */
  private static Timing time(Decoder decoder, Workload workload, boolean slow) {
    List<MeasurementVector> windows = workload.observations();
    List<Estimate> estimates = decoder.decode(windows, Workers.SERIAL);
    double[] snrDb =
        IntStream.range(0, windows.size())
            .mapToDouble(i -> Scores.snrDb(workload.windows().get(i), estimates.get(i).samples()))
            .toArray();
    List<MeasurementVector> block =
        Collections.nCopies(slow ? 1 : decoder.blockWindows() / windows.size(), windows).stream()
            .flatMap(List::stream)
            .toList();
    double cpu = Double.MAX_VALUE;
    double one = Double.MAX_VALUE;
    double two = Double.MAX_VALUE;
    for (int round = 0; round < (decoder instanceof BsblDecoder ? 1 : ROUNDS); round++) {
      cpu = Math.min(cpu, round(decoder, block, 1, DecoderBench::cpuNanos));
      one = Math.min(one, round(decoder, block, 1, System::nanoTime));
      two = Math.min(two, round(decoder, block, 2, System::nanoTime));
    }
    return new Timing(snrDb, cpu, one, two);
  }

  private static double round(
      Decoder decoder, List<MeasurementVector> block, int threads, LongSupplier clock) {
    long start = clock.getAsLong();
    long windows = 0;
    while (clock.getAsLong() - start < ROUND_NANOS) {
      windows += decoder.decode(block, new Workers(threads)).size();
    }
    return (double) (clock.getAsLong() - start) / 1e3 / (double) windows;
  }

  /** This thread's time, and the pauses in which other threads collect its garbage. */
  private static long cpuNanos() {
    long pausesMillis =
        ManagementFactory.getGarbageCollectorMXBeans().stream()
            .mapToLong(GarbageCollectorMXBean::getCollectionTime)
            .sum();
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() + 1_000_000 * pausesMillis;
  }
}
