package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static rakeness.cli.SmallBench.M;
import static rakeness.cli.SmallBench.N;
import static rakeness.cli.SmallBench.arguments;
import static rakeness.cli.SmallBench.words;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rakeness.signal.SampleSource;
import rakeness.signal.io.ReadOptions;
import rakeness.signal.io.Signals;
import rakeness.support.Feedback;

/** What {@code stimulus} and {@code netlist} write for other instruments and programs. */
class StimulusCommandTest {
  @TempDir static Path folder;
  private static SmallBench bench;

  @BeforeAll
  static void export() {
    bench = SmallBench.in(folder, "fresh");
    for (String[] files : new String[][] {{"w.csv", "p.csv"}, {"w.wav", "p.vcd"}}) {
      Run.json(
          arguments(
              "stimulus",
              bench.designPath(),
              "--input",
              bench.file("signal.npy"),
              "--waveform",
              bench.file(files[0]),
              "--pattern",
              bench.file(files[1]),
              words("--windows 3 --hold 16 --full-scale 2.5")));
    }
  }

  private static List<double[]> csv(String name) throws IOException {
    return Files.readAllLines(bench.file(name)).stream()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  @Test
  void integratorsThatObeyTheFilesGiveTheDevicesCodes() throws IOException {
    List<double[]> waveform = csv("w.csv");
    List<double[]> pattern = csv("p.csv");
    assertThat(waveform).hasSameSizeAs(pattern);
    double[] sampled = new double[M];
    double[] sums = new double[M];
    List<Double> read = new ArrayList<>();
    for (int tick = 0; tick < pattern.size(); tick++) {
      double[] lines = pattern.get(tick);
      assertThat(lines[0]).isEqualTo(waveform.get(tick)[0]).isCloseTo(tick / 8000.0, within(1e-12));
      assertThat(lines[1] + lines[2] + lines[3] + lines[4]).as("phases at once").isLessThan(2);
      for (int lane = 0; lane < M; lane++) {
        sums[lane] = (1 - lines[1]) * sums[lane] + lines[3] * sampled[lane];
        sampled[lane] =
            lines[2] > 0
                ? (2 * lines[5 + lane] - 1) * waveform.get(tick)[1]
                : (1 - lines[3]) * sampled[lane];
        if (lines[4] > 0 && pattern.get(tick - 1)[4] == 0) {
          read.add(sums[lane] / (1 << bench.design().image().gainShift()));
        }
      }
    }
    bench.capture("direct", "--windows", 3);
    ByteBuffer codes =
        ByteBuffer.wrap(Files.readAllBytes(bench.file("direct.sigmf-data")))
            .order(ByteOrder.LITTLE_ENDIAN);
    assertThat(read).hasSize(3 * M);
    read.forEach(
        volts -> assertThat(volts / 2.5 * 2048).isCloseTo(codes.getShort(), within(0.5001)));
  }

  @Test
  void theVcdHoldsTheSameLevelsAsTheCsv() throws IOException {
    List<double[]> pattern = csv("p.csv");
    Map<String, Double> levels = new LinkedHashMap<>();
    int tick = 0;
    for (String line : Files.readAllLines(bench.file("p.vcd"))) {
      if (line.startsWith("$var")) {
        levels.put(line.split(" ", -1)[3], Double.NaN);
      } else if (line.startsWith("#")) {
        for (; tick * 125_000L < Long.parseLong(line.substring(1)); tick++) {
          assertThat(levels.values().stream().mapToDouble(level -> level).toArray())
              .isEqualTo(Arrays.copyOfRange(pattern.get(tick), 1, 5 + M));
        }
      } else if (!line.startsWith("$")) {
        levels.put(line.substring(1), Double.valueOf(line.substring(0, 1)));
      }
    }
    assertThat(tick).isEqualTo(3 * N * 16);
  }

  @Test
  void theWavHasOneForFullScale() throws IOException {
    double[] expected = csv("w.csv").stream().mapToDouble(row -> row[1] / 2.5).toArray();
    double[] samples = new double[expected.length];
    try (SampleSource wav =
        Signals.open(bench.file("w.wav"), ReadOptions.DEFAULTS, Feedback.NONE)) {
      assertThat(wav.info().sampleRateHz()).isEqualTo(8000);
      wav.read(samples, 0, samples.length);
    }
    assertThat(samples).containsExactly(expected, within(1e-9));
  }

  @Test
  void theNetlistCommandExpectsWhatTheDeviceReads() throws IOException {
    Path netlist = bench.file("lane.cir");
    double volts =
        Run.json(
                arguments(
                    "netlist",
                    bench.designPath(),
                    "--input",
                    bench.file("signal.npy"),
                    "-o",
                    netlist,
                    words("--lane 5 --window 2")))
            .get("expected_volts")
            .asDouble();
    bench.capture("three", "--windows", 3);
    ByteBuffer codes =
        ByteBuffer.wrap(Files.readAllBytes(bench.file("three.sigmf-data")))
            .order(ByteOrder.LITTLE_ENDIAN);
    assertThat(2048 * volts).isCloseTo(codes.getShort(2 * (2 * M + 5)), within(0.5001));
    assertThat(netlist).content().startsWith("rakeness: lane 5 in window 2").endsWith(".end\n");
    assertThat(Run.refusal("netlist", bench.designPath(), "--lane", M, "-o", netlist))
        .contains("--lane");
  }

  @Test
  void refusesWhatItCannotWrite() {
    assertThat(Run.refusal("stimulus", bench.designPath(), "--pattern", bench.file("p.txt")))
        .contains(".csv or .vcd");
    assertThat(Run.refusal("stimulus", bench.designPath(), "--pattern", bench.file("q.csv")))
        .contains("--windows");
    assertThat(Run.refusal("stimulus", bench.designPath(), "--waveform", bench.file("q.csv")))
        .contains("--input");
  }
}
