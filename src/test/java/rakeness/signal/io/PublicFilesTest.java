package rakeness.signal.io;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rakeness.signal.SampleSource;
import rakeness.support.Feedback;
import rakeness.testing.PublicData;

/** The public files. The values of EDF, WAV, MATLAB and text are compared in read_back.py. */
class PublicFilesTest {
  /**
   * Compares with the output of PhysioNet's rdsamp. A channel is its index, then gain and baseline
   * if the output is in ADC units, then how rdsamp brought it to the output's rate: * repeats each
   * sample, and / takes the mean of several.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1a | test01_00s | 0 | 0:100:0 1:100:0 2:100:0 3:100:0
          1b | a103l | 12500 | 2 0
          1b | a103l-no-len | 12500 | 2 0
          1c | a103l | 20000 | 0:7247:0 1:10520:0
          1d | 3000003_0003 | 125 | 1
          1f.gz | binformats | 0 | 0:200:0 1:200:0 2:200:0 3:200:0 4:200:0 5:200:0 6:200:0 7:200:0 8:200:0 9:200:0
          2b | 100 | 1 | 1:200:1024
          2b | 100-no-len | 1 | 1:200:1024
          2c | 100_3chan | 0 | 0 1 2
          2d | 310derive | 2 | 0:200:0 1:200:0
          2e | 311derive | 1 | 0
          3b | s0010_re | 5000 | 13 0 4 8 3
          4a | test01_00s_skewframe | 0 | 0:100:0 1:100:0/2 2:100:0
          4b | 03700181 | 0 | 0:2963.77:0/4 1:12.84:-1605 2:2000:0
          4c | 03700181 | 1000 | 0/4 2
          4d | test01_00s_skewframe | 0 | 0*2 1 2*2
          multi-fixed-c | multi-segment/fixed1/v102s | 70000 | 1 0 3
          multi-fixed-d.gz | multi-segment/041s/041s | 0 | 3:20:-1600*4 2:2000:0 1:2000:0
          """)
  void wfdbAgreesWithRdsamp(String output, String record, int from, String channels)
      throws IOException {
    double[][] expected = rdsamp(output);
    String[] columns = channels.split(" ");
    for (int column = 0; column < columns.length; column++) {
      String[] scale = columns[column].replaceFirst("[*/].*", "").split(":");
      int repeated = factor(columns[column], '*');
      int averaged = factor(columns[column], '/');
      Read read = Read.of(PublicData.path("wfdb/" + record), "#" + scale[0]);
      double gain = scale.length > 1 ? Double.parseDouble(scale[1]) : 1;
      double baseline = scale.length > 1 ? Double.parseDouble(scale[2]) : 0;
      // rdsamp rounds a mean to a whole ADC unit, and prints eight decimals.
      double tolerance = averaged == 1 ? 1e-6 : scale.length > 1 ? 1 : 1 / 2963.77;
      double[] wanted = new double[expected.length];
      double[] found = new double[expected.length];
      for (int row = 0; row < expected.length; row++) {
        int first = (from + row / repeated) * averaged;
        double mean = Arrays.stream(read.values(), first, first + averaged).sum() / averaged;
        wanted[row] = Double.isNaN(expected[row][column]) ? -2048 : expected[row][column];
        found[row] = Double.isNaN(mean) ? -2048 : mean * gain + baseline;
      }
      assertArrayEquals(wanted, found, tolerance, "column " + column);
    }
  }

  @Test
  void variableLayoutAgreesWithRdsampUpToTheFirstMissingSegment() throws IOException {
    Path record = PublicData.path("wfdb/multi-segment/p000878/p000878-2137-10-26-16-57");
    double[][] expected = rdsamp("multi-variable-d");
    for (int column = 0; column < 2; column++) {
      double[] values = new double[7500];
      ReadOptions options = ReadOptions.DEFAULTS.withChannel("#" + column);
      try (SampleSource source = Signals.open(record, options, Feedback.NONE)) {
        source.read(values, 0, values.length);
      }
      for (int row = 0; row < expected.length; row++) {
        int sample = 3550 + row;
        double gain = column == 0 ? 255 : 127;
        assertThat(Double.isNaN(values[sample]) ? -128 : values[sample] * gain - (gain + 1) / 2)
            .as("sample %d of channel %d", sample, column)
            .isCloseTo(expected[row][column], within(1e-9));
      }
    }
    assertThat(Read.refusal(record, 0)).contains("missing segment", "3269321_0003", "--to 7500");
  }

  @Test
  void invalidSamplesAreGaps() {
    long gaps =
        IntStream.range(0, 4)
            .mapToObj(index -> Read.of(PublicData.path("wfdb/v102s"), index).values())
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isNaN)
            .count();
    assertThat(gaps).isEqualTo(23);
  }

  @ParameterizedTest
  @CsvSource({
    "mat/testcomplex_7.4_GLNX86.mat, complex",
    "wav/test-8000Hz-le-1ch-1byte-ulaw.wav, µ-law",
    "edf/SC4001EC-Hypnogram.edf, only annotations",
    "npy/py3-objarr.npy, pickled"
  })
  void whatIsNotReadIsRefusedWithItsCause(String file, String cause) {
    assertThat(Read.refusal(PublicData.path(file))).contains(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"testdouble_4.2c_SOL2.mat", "testhdf5_7.4_GLNX86.mat"})
  void matlabVersions4And73HoldTheMultiplesOfAQuarterOfPi(String name) {
    assertThat(Read.of(PublicData.path("mat/" + name)).values())
        .containsExactly(
            IntStream.range(0, 9).mapToDouble(i -> i * Math.PI / 4).toArray(), within(1e-15));
  }

  @Test
  void realFieldsOfAStructureAreRead() {
    Path file = PublicData.path("mat/teststruct_7.4_GLNX86.mat");
    assertThat(Read.of(file).values())
        .containsExactly(new double[] {Math.sqrt(2), Math.E, Math.PI}, within(1e-15));
    assertThat(Read.refusal(file, "teststruct.complexfield")).contains("complex");
  }

  private static int factor(String channel, char sign) {
    int at = channel.indexOf(sign);
    return at < 0 ? 1 : Integer.parseInt(channel.substring(at + 1));
  }

  private static double[][] rdsamp(String name) throws IOException {
    try (InputStream file = Files.newInputStream(PublicData.path("wfdb/expected/record-" + name));
        InputStream in = name.endsWith(".gz") ? new GZIPInputStream(file) : file) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(
              line ->
                  Arrays.stream(line.split("\t"))
                      .map(String::strip)
                      .mapToDouble(cell -> cell.matches("-|nan") ? NaN : Double.parseDouble(cell))
                      .toArray())
          .toArray(double[][]::new);
    }
  }
}
