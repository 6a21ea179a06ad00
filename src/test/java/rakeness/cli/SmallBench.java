package rakeness.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import rakeness.design.Design;
import rakeness.design.file.DesignFile;
import rakeness.signal.io.ArrayFiles;
import rakeness.signal.io.NdArray;

/** A small design for a smooth random signal, in a folder where the commands of a bench can run. */
record SmallBench(Path folder, Path designPath, Design design, double[] signal) {
  static final int N = 32;
  static final int M = 16;
  static final int WINDOWS = 120;

  /** Takes "fixed" or "fresh". The signal is also in signal.npy. */
  static SmallBench in(Path folder, String rows) {
    Path training = folder.resolve("training.npy");
    Path design = folder.resolve(rows + ".design");
    ArrayFiles.write(training, NdArray.of(signal(1, 200)));
    ArrayFiles.write(folder.resolve("signal.npy"), NdArray.of(signal(2, WINDOWS)));
    Run.json(
        arguments(
            "design",
            training,
            "-o",
            design,
            "--rows",
            rows,
            words("-n 32 -m 16 --generator iid --rate 500")));
    return new SmallBench(folder, design, DesignFile.read(design).design(), signal(2, WINDOWS));
  }

  /** White noise through a resonator. */
  static double[] signal(int seed, int windows) {
    Random random = new Random(seed);
    double[] signal = new double[windows * N];
    for (int t = 2; t < signal.length; t++) {
      signal[t] = 1.85 * signal[t - 1] - 0.9 * signal[t - 2] + 0.01 * random.nextGaussian();
    }
    return signal;
  }

  static Object[] words(String line) {
    return line.split(" ", -1);
  }

  /** Flattens any arrays among the parts. */
  static Object[] arguments(Object... parts) {
    return Arrays.stream(parts)
        .flatMap(
            part -> part instanceof Object[] several ? Arrays.stream(several) : Stream.of(part))
        .toArray();
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** A signal's whole windows of sample codes, from this sample on. */
  List<short[]> windows(double[] samples, int first) {
    List<short[]> windows = new ArrayList<>();
    for (int start = first; start + N <= samples.length; start += N) {
      short[] codes = new short[N];
      for (int i = 0; i < N; i++) {
        codes[i] = (short) Math.round(samples[start + i] / design.sampleStep());
      }
      windows.add(codes);
    }
    return windows;
  }

  JsonNode capture(String name, Object... flags) {
    return Run.json(
        arguments(
            "capture",
            designPath,
            "--input",
            file("signal.npy"),
            "-o",
            file(name),
            "--force",
            flags));
  }

  Object[] reconstruction(String capture, Object... flags) {
    return arguments(
        "reconstruct",
        file(capture),
        "--design",
        designPath,
        "-o",
        file("out.npy"),
        "--reference",
        file("signal.npy"),
        words("--decoder linear --json"),
        flags);
  }

  double arsnrDb(String capture, Object... flags) {
    return Run.of(reconstruction(capture, flags)).result().get("arsnr_db").asDouble();
  }
}
