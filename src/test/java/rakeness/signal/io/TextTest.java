package rakeness.signal.io;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static rakeness.signal.io.Fixtures.save;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rakeness.signal.io.text.TextOptions;

class TextTest {
  private static final Path LAYOUTS = Path.of("src/test/resources/layouts");

  @TempDir Path folder;

  /** In these tests' tables, a slash with a space on each side ends a line. */
  private Path file(String text) {
    return save(folder.resolve("a.csv"), text.replace(" / ", "\n").getBytes(UTF_8));
  }

  private static ReadOptions options(TextOptions text) {
    return new ReadOptions(null, ReadOptions.Layout.STREAM, null, null, false, text);
  }

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  @ParameterizedTest
  @ValueSource(ints = {4095, 4096, 4097, (1 << 22) + 1})
  void aColumnReadsWholeWhetherOrNotTheFirstPassKeepsIt(int count) {
    Read read = Read.of(file(rows(count, i -> String.valueOf(i % 7))));
    assertThat(read.values())
        .isEqualTo(IntStream.range(0, count).mapToDouble(i -> i % 7).toArray());
  }

  @Test
  void aWrongGuessAtTheChannelChangesNothing() {
    assertThat(Read.of(file("ii,II / 1.5,7 / 2.5,-8"), "II").values()).containsExactly(7, -8);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/layouts/expected.tsv", delimiter = '\t', numLinesToSkip = 1)
  void instrumentLayoutsGiveTheirValuesRateAndUnit(
      String name, String channel, String rate, String unit) throws IOException {
    if (rate.equals("none")) {
      assertThat(Read.refusal(LAYOUTS.resolve(name))).contains("unevenly sampled", "--rate");
      return;
    }
    Read read = Read.of(LAYOUTS.resolve(name), channel);
    assertThat(read.values())
        .containsExactly(
            Files.readAllLines(LAYOUTS.resolve("values.txt")).stream()
                .mapToDouble(Double::parseDouble)
                .toArray());
    assertThat(read.info().unit()).isEqualTo(unit);
    assertThat(read.info().sampleRateHz()).isEqualTo(Double.parseDouble(rate.replace("about", "")));
    assertThat(read.note().contains("about 250 Hz")).isEqualTo(rate.startsWith("about"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          t (µs),U/mV / 0,1.5 / 4,-2 / 8,1250 => 250000 => mV
          ecg_uV;time_ms / 1,5;0 / -2;2,5 / 1.250,0;5 => 400 => µV
          Time (s)  II (mV) / 0 1.5 / 0.5 -2 / 1 1250 => 2 => mV
          sep=; / n;v / 1;1,5 / 2;−2 / 3;1\u00a0250 / Total;1249,5 => =>
          `# fs = 1.5 kHz / # unit: mV / 1.5 / # marker / -2 / 1.25D+03` => 1500 => mV
          Sample Rate,511,75 hertz / Unit,µV / "1,5" / "-2" / "1250" => 511.75 => µV
          Sampling rate: 1,000 Hz / 1.5 / -2 / 1250 => 1000 =>
          Heart rate: 60 / Sample rate: 2.5 MSa/s / 1.5 / -2 / 1250 => 2500000 =>
          Time(s),CH1(V),t0 =-1e-3, tInc = 2e-6 / 0,1.5 / 2e-6,-2 / 4e-6,1250 => 500000 => V
          'Elapsed time','I' / 'hh:mm:ss.mmm','mV' / '0:59.996',1.5 / '1:00.000',-2 / '1:00.004',1250 => 250 => mV
          clock|v / 23:59:59.5|1.5 / 00:00:00.0|-2 / 00:00:00.5|1250 => 2 =>
          when,v / 2024-03-31T01:59:59+01:00,1.5 / 2024-03-31T03:00:00+02:00,-2 / 2024-03-31T01:00:01Z,1250 => 1 =>
          timestamp,v / 1700000000000,1.5 / 1700000000008,-2 / 1700000000016,1250 => 125 =>
          time,label,v / 0,N,1.5 / 4,V,-2 / 8,N,"1,250.0" => =>
          time,v / 0,1.5 / 0.1,-2 / 0.2,1250 / 0.3 => 10 =>
          """)
  void eachSpellingGivesTheSameValues(String text, Double rateHz, String unit) {
    Read read = Read.of(file(text));
    assertThat(read.values()).containsExactly(1.5, -2, 1250);
    assertThat(read.info().sampleRateHz()).isEqualTo(rateHz);
    assertThat(read.info().unit()).isEqualTo(unit == null ? "" : unit);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          1,5 / 2,25 / 1,75 => --decimal
          v / "1,234" / "999" / "2,500" => thousands
          a;b / 1.234;5 / 999;7 => thousands
          v / 0.5 / 0.25 / 1,234 / 0.75 => line 4
          v / 0.5 / overload / 0.75 => line 3, 'overload'
          v / 0.5 / #DIV/0! / 0.75 => '#DIV/0!' in line 3
          v / 0.5x / 0.25 / 0.75 => '0.5x' in line 2
          v / about 0.5 / 0.25 / 0.75 => 'about 0.5' in line 2
          v / 0.5 / (0.25) / 0.75 => '(0.25)' in line 3
          v / 0.5 / 10² / 0.75 => line 3
          a,b / lost,0.5 / 1.5,0.5 / 2.5,0.5 => 'lost' in line 2
          a,b / 0.5,1.5 / 0.5 / 0.5,1.5 / 0.5,1.5 => fewer cells in line 3
          a,b / 0.5,1.5 / 0.5,1,5 / 0.5,1.5 => more cells in line 3
          900 mV / 950 mV / 1.2 V => unit from mV to V in line 3
          900,mV / 950,mV / 1.2,V => unit from mV to V in line 3
          time,v / 0,1 / 0.1,2 / 0.05,3 / 0.3,4 => step by -0.05 in line 4
          time,v / 0,1 / ,2 / 0.2,3 => nothing in line 3, column 1, where a time belongs
          time,v => no rows of numbers
          Sample Interval,5e-07 / Record Length,40 / TIME,CH1 => no rows of numbers
          `# rakeness signal 2 / 1 / 2` => newer rakeness
          `# rakeness signal 1 / about 0 / 1 / 2` => in line 2, where a sample belongs
          """)
  void whatIsInDoubtIsRefusedWithItsPlace(String text, String cause) {
    assertThat(Read.refusal(file(text), 0)).contains(cause);
  }

  @Test
  void flagsSettleWhatIsInDoubt() {
    Path pairs = file("1,5 / 2,25");
    assertThat(
            Read.of(pairs, options(new TextOptions(TextOptions.Decimal.COMMA, null, null, null)))
                .values())
        .containsExactly(1.5, 2.25);
    ReadOptions point = options(new TextOptions(TextOptions.Decimal.POINT, null, null, null));
    assertThat(Read.of(pairs, point.withChannel("1")).values()).containsExactly(5, 25);
    assertThat(Read.of(file("v / \"1,234\" / 999"), point).values()).containsExactly(1234, 999);
    assertThat(
            Read.of(file("1.5e9 / 64 / 0.5 / 0.25"), options(new TextOptions(null, null, null, 2)))
                .values())
        .containsExactly(0.5, 0.25);
    Read timed =
        Read.of(
            file("v,uhr (ms) / 7,0 / 8,5 / 6,10"),
            options(new TextOptions(null, null, "uhr", null)));
    assertThat(timed.info().sampleRateHz()).isEqualTo(200);
  }

  @Test
  void aCodePageIsNamedByFlag() {
    Charset cyrillic = Charset.forName("windows-1251");
    Path file = save(folder.resolve("a.txt"), "Отведение\n0.5\n1.5\n".getBytes(cyrillic));
    assertThat(Read.of(file).note()).contains("--encoding");
    assertThat(Read.of(file, options(new TextOptions(null, cyrillic, null, null))).info().channel())
        .isEqualTo("Отведение");
  }

  @Test
  void aRampWithoutATitleIsTimeUnlessTheUserSaysNo() {
    Path file = file(rows(20, i -> i * 0.125 + "," + i % 3));
    assertThat(Read.of(file).info().sampleRateHz()).isEqualTo(8);
    assertThat(Read.of(file).note()).contains("--time-column none");
    Read kept = Read.of(file, options(new TextOptions(null, null, "none", null)).withChannel("0"));
    assertThat(kept.values()).startsWith(0, 0.125);
  }

  @ParameterizedTest
  @CsvSource({"%.3f, 360", "%.2f, 360", "%.6g, 360", "%.4g, 128", "%.3f, 511.75", "%.18e, 44100"})
  void roundedTimesGiveTheTrueRate(String format, double rateHz) {
    Read read =
        Read.of(
            file(
                "time (s),v\n"
                    + rows(20_000, i -> String.format(Locale.ROOT, format, i / rateHz) + ",1")));
    assertThat(read.info().sampleRateHz()).isEqualTo(rateHz);
  }

  @ParameterizedTest
  @CsvSource({"time (ms), 1", "time (ms), 1000", "index, 1"})
  void missingRowsAreFoundFarIntoTheFile(String title, int missing) {
    Path file = file(title + ",v\n" + rows(5000, i -> (i < 4000 ? i : i + missing) + ",0.5"));
    assertThat(Read.refusal(file)).contains("unevenly sampled", "line 4002", "--rate");
    Read forced = Read.of(file, ReadOptions.DEFAULTS.withRate(1000.0));
    assertThat(forced.values()).hasSize(5000);
    assertThat(forced.note()).contains("evenly spaced");
  }

  @Test
  void aRateThatChangesIsUneven() {
    Path file = file("time (ms),v\n" + rows(2000, i -> (10 * i + Math.max(0, i - 1000)) + ",0.5"));
    assertThat(Read.refusal(file)).contains("unevenly sampled");
  }

  @Test
  void missingValuesStayInPlaceAndEmptyLinesAreNoted() {
    assertThat(Read.of(file("a,b / 1.5, / 2.5,NaN / 3.5,#N/A / 4.5,1 / 5.5,2"), "b").values())
        .containsExactly(NaN, NaN, NaN, 1, 2);
    assertThat(Read.of(file("a / 1.5 / \"\" / #N/A / 2")).values())
        .containsExactly(1.5, NaN, NaN, 2);
    assertThat(Read.of(file("a / \"\" / 1.5 / 2")).values()).containsExactly(NaN, 1.5, 2);
    assertThat(Read.of(file("a\n1.5\n\n2\n\n")).note()).contains("empty lines", "line 3");
    assertThat(Read.of(file("a\n1.5\n2\n\n\n")).notes()).isEmpty();
  }

  @Test
  void aTitleMayHoldSeparatorsQuotesAndLineEnds() {
    Read read = Read.of(file("time,\"a, \"\"b\"\"\nc (mV)\"\n0,1.5\n0.5,2.5\n"));
    assertThat(read.info()).extracting("channel", "unit").containsExactly("a, \"b\"\nc", "mV");
    assertThat(read.values()).containsExactly(1.5, 2.5);
  }

  @Test
  void aLoneRowIsAStream() {
    assertThat(Read.of(file(rows(100_000, i -> "0.5").replace('\n', ','))).values())
        .hasSize(100_000);
  }

  @Test
  void binaryDataIsNotTakenForText() {
    byte[] noise = new byte[4000];
    new Random(1).nextBytes(noise);
    assertThat(Read.refusal(save(folder.resolve("100.dat"), noise))).contains("header beside it");
  }
}
