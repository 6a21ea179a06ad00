package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import rakeness.capture.Capture;
import rakeness.capture.CaptureReader;
import rakeness.design.Design;
import rakeness.design.file.DesignFile;
import rakeness.frontend.WindowCodes;
import rakeness.support.Feedback;
import rakeness.testing.RandomImages;

/** A small design and signals for it, to run on users' own lanes and programs. */
record OwnBench(Path folder, Path designFile, Design design) {
  static final Path EXAMPLES = Path.of("hdl/examples/lanes").toAbsolutePath();
  static final String AWKWARD = "it's a \"$HOME\" `id` 100%j";
  static final int N = 16;
  static final int M = 3;

  static OwnBench in(Path folder, Object... flags) {
    Path training = folder.resolve("train.npy");
    Path file = folder.resolve("small.design");
    double[] values = new Random(1).doubles(64 * N, -1, 1).toArray();
    Arrays.setAll(values, i -> 0.8 + 0.2 * values[i]);
    SignalFiles.write(training, values, values.length);
    Stream<Object> usual =
        Stream.of(
            "design", training, "--rate", 360, "-n", N, "-m", M, "--generator", "iid", "-o", file);
    Run.json(Stream.concat(usual, Stream.of(flags)).toArray());
    return new OwnBench(folder, file, DesignFile.read(file).design());
  }

  /** Windows of sample codes up to this share of full scale. */
  static List<short[]> windows(int count, double peak) {
    return new RandomImages(5)
        .windows(count, N).stream()
            .map(
                loud -> {
                  short[] scaled = new short[N];
                  for (int chip = 0; chip < N; chip++) {
                    scaled[chip] = (short) (peak * loud[chip]);
                  }
                  return scaled;
                })
            .toList();
  }

  Path signal(List<short[]> windows) {
    return SignalFiles.write(
        folder.resolve("played.npy"),
        windows.size() * N,
        i -> design.sampleStep() * windows.get(i / N)[i % N]);
  }

  Object[] capture(Path output, List<short[]> windows, Object... flags) {
    Stream<Object> usual =
        Stream.of("capture", designFile, "--input", signal(windows), "--rate", 360, "-o", output);
    return Stream.concat(usual, Stream.of(flags)).toArray();
  }

  static List<WindowCodes> saved(Path capture) {
    List<WindowCodes> codes = new ArrayList<>();
    try (CaptureReader reader = Capture.open(capture, Feedback.NONE).measurements()) {
      reader.forEachRemaining(codes::add);
    }
    return codes;
  }

  /** Requires the codes of lanes that add what the flaw makes of each chip times its input. */
  void assertCodes(
      Path capture, List<short[]> windows, DoubleUnaryOperator flaw, double tolerance) {
    List<WindowCodes> saved = saved(capture);
    assertThat(saved).hasSameSizeAs(windows);
    for (WindowCodes codes : saved) {
      for (int lane = 0; lane < M; lane++) {
        double[] row = design.modulator().matrix(codes.window()).row(lane);
        double sum = 0;
        for (int chip = 0; chip < N; chip++) {
          sum += flaw.applyAsDouble(row[chip] * windows.get((int) codes.window())[chip] / 32768.0);
        }
        double expected =
            Math.scalb(sum, design.image().adcBits() - 1 - design.image().gainShift());
        assertThat((double) codes.codes()[lane])
            .as("window %d, lane %d", codes.window(), lane)
            .isCloseTo(expected, within(tolerance));
      }
    }
  }

  /** An example with one text replaced, under another name. */
  static Path edited(String example, Path target, String old, String replacement)
      throws IOException {
    String text = Files.readString(EXAMPLES.resolve(example));
    assertThat(text).contains(old);
    Files.createDirectories(target.toAbsolutePath().getParent());
    return Files.writeString(target, text.replace(old, replacement));
  }
}
