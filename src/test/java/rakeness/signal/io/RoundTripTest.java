package rakeness.signal.io;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static rakeness.signal.io.Fixtures.gzip;
import static rakeness.signal.io.Fixtures.save;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import rakeness.signal.SampleSink;
import rakeness.signal.SignalInfo;
import rakeness.support.Feedback;

class RoundTripTest {
  private Path folder;

  @BeforeProperty
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("rakeness");
  }

  @AfterProperty
  void removeFolder() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      files.forEach(file -> file.toFile().delete());
    }
    Files.delete(folder);
  }

  @Property(seed = "1", tries = 150)
  void aTableGivesTheSameNumbersHoweverItIsSaved(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    double[] values = random.doubles(12 + random.nextInt(40), -1, 1).toArray();
    double size = Math.pow(10, random.nextInt(-12, 12));
    String format = pick(random, "%s", "%.18e", "%+.5E", "%.15f", "%30.14f");
    char separator = pick(random, ',', ';', '\t', '|');
    char decimal = pick(random, '.', ',');
    boolean trailing = random.nextBoolean();
    StringWriter text = new StringWriter();
    text.append(pick(random, "", "Run 3\r\n\r\n", "# by the bench\n", "sep=" + separator + "\n"));
    try (CsvWriter csv =
        CsvWriter.builder()
            .fieldSeparator(separator)
            .quoteStrategy(pick(random, QuoteStrategies.EMPTY, QuoteStrategies.ALWAYS))
            .lineDelimiter(pick(random, LineDelimiter.values()))
            .build(text)) {
      csv.writeRecord("Time (ms)", "Ableitung ü (µV)");
      for (int i = 0; i < values.length; i++) {
        String value = String.format(Locale.ROOT, format, values[i] * size);
        values[i] = Double.parseDouble(value);
        List<String> cells =
            List.of(String.valueOf(i * 2.5).replace('.', decimal), value.replace('.', decimal), "");
        csv.writeRecord(cells.subList(0, trailing ? 3 : 2));
      }
    }
    String charset = pick(random, "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32BE", "windows-1252");
    boolean marked =
        charset.equals("UTF-32BE") || (charset.startsWith("UTF") && random.nextBoolean());
    byte[] bytes = ((marked ? "\uFEFF" : "") + text).getBytes(charset);
    Locale usual = Locale.getDefault();
    Locale.setDefault(
        pick(random, Locale.GERMANY, Locale.forLanguageTag("tr"), Locale.forLanguageTag("ar-EG")));
    try {
      Read read =
          Read.of(save(folder.resolve("a.csv"), random.nextBoolean() ? gzip(bytes) : bytes));
      assertThat(read.values()).containsExactly(values);
      assertThat(read.info())
          .extracting("channel", "unit", "sampleRateHz")
          .containsExactly("Ableitung ü", "µV", 400.0);
      assertThat(read.notes()).isEmpty();
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Property(seed = "2", tries = 10)
  void everyDoubleSurvivesText(@ForAll long seed) {
    double[] values = new Random(seed).longs(2000).mapToDouble(Double::longBitsToDouble).toArray();
    SignalInfo info = new SignalInfo("test", "", "", null, List.of());
    assertArrayEquals(values, writtenAndRead("csv", info, values).values());
  }

  @Property(seed = "3", tries = 20)
  void streamsComeBackWithTheirGapsRateAndUnit(@ForAll long seed, @ForAll boolean stepped) {
    Random random = new Random(seed);
    double size = stepped ? 500 : Math.pow(10, random.nextInt(-9, 9));
    double offset = pick(random, 0.0, 3 * size);
    double[] values =
        random
            .doubles(pick(random, 1, 2, 719, 4096, 9001), -size, size)
            .map(value -> random.nextInt(50) == 0 ? NaN : value + offset)
            .map(value -> stepped ? Math.rint(value) / 200 + 0.0 : value)
            .toArray();
    SignalInfo info =
        new SignalInfo("test", "MLII", "mV", pick(random, 1.0, 128.0, 360.0, 44100.0), List.of());
    Map<String, Double> precisions =
        Map.of(
            "npy", 0.0, "csv", 0.0, "mat", 0.0, "hea", 2e-8, "wav", 3e-7, "bdf", 1e-6, "edf", 2e-4);
    precisions.forEach(
        (format, precision) -> {
          Read read = writtenAndRead(format, info, values);
          // It takes some samples to reveal the converter's step.
          boolean exact = stepped && values.length > 2 && !format.equals("wav");
          double tolerance = exact ? 1e-12 : precision * size;
          assertArrayEquals(values, read.values(), tolerance, format);
          if (!format.equals("npy")) {
            assertThat(read.info().sampleRateHz()).as(format).isEqualTo(info.sampleRateHz());
          }
          if (!format.matches("npy|wav")) {
            assertThat(read.info()).extracting("channel", "unit").containsExactly("MLII", "mV");
          }
        });
  }

  @Property(seed = "4", tries = 15)
  void imagesKeepTheirShape(
      @ForAll @IntRange(min = 1, max = 5) int count,
      @ForAll @IntRange(min = 1, max = 5) int height,
      @ForAll @IntRange(min = 1, max = 5) int width) {
    double[] values = IntStream.range(0, count * height * width).asDoubleStream().toArray();
    SignalInfo info = new SignalInfo("test", "", "", null, List.of(height, width));
    for (String format : List.of("npy", "csv", "mat")) {
      Read read = writtenAndRead(format, info, values);
      assertThat(read.values()).as(format).containsExactly(values);
      assertThat(read.info().frameShape()).as(format).containsExactly(height, width);
    }
  }

  private Read writtenAndRead(String format, SignalInfo info, double[] values) {
    Path path = folder.resolve("a." + format);
    try (SampleSink sink = Signals.create(path, info, Feedback.NONE)) {
      sink.write(values, 0, values.length / 2);
      sink.write(values, values.length / 2, values.length - values.length / 2);
      sink.commit();
    }
    return Read.of(path);
  }

  @SafeVarargs
  private static <T> T pick(Random random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
