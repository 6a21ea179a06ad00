package rakeness.signal.io;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static rakeness.signal.io.Fixtures.gzip;
import static rakeness.signal.io.Fixtures.latin;
import static rakeness.signal.io.Fixtures.little;
import static rakeness.signal.io.Fixtures.save;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rakeness.support.Feedback;

class WfdbTest {
  @TempDir Path folder;

  private Path record(String header, long... codes) {
    save(folder.resolve("r.dat"), little(2, codes));
    return save(folder.resolve("r.hea"), latin(header));
  }

  @Test
  void whatTheHeaderLeavesOutTakesItsDefault() {
    Read read = Read.of(record("r 1\nr.dat 16\n", 200, -100));
    assertThat(read.values()).containsExactly(1, -0.5);
    assertThat(read.info().unit()).isEqualTo("mV");
    assertThat(read.info().sampleRateHz()).isEqualTo(250);
    assertThat(Read.of(record("r 1 360 0\nr.dat 16 0 12 100\n", 300)).values()).containsExactly(1);
  }

  @Test
  void baselineCountsBeforeTheAdcZero() {
    Read read =
        Read.of(record("# c\r\nr 1 500/1(0) 2\r\nr.dat 16 10(4)/mmHg 12 99 4 28 0 A B\r\n", 4, 24));
    assertThat(read.values()).containsExactly(0, 2);
    assertThat(read.info())
        .extracting("channel", "unit", "sampleRateHz")
        .containsExactly("A B", "mmHg", 500.0);
    assertThat(read.notes()).isEmpty();
  }

  @Test
  void offsetSkewAndSamplesPerFrameMoveTheSamples() {
    Path header =
        record("r 2 100 3\nr.dat 16x2+2 1\nr.dat 16:1+2 1\n", 99, 1, 2, 10, 3, 4, 20, 5, 6, 30);
    assertThat(Read.of(header, 0).values()).containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(Read.of(header, 0).info().sampleRateHz()).isEqualTo(200);
    assertThat(Read.of(header, 1).values()).containsExactly(20, 30, NaN);
  }

  @Test
  void format212MayEndInsideAGroupAndMarksGaps() {
    save(folder.resolve("r.dat"), little(1, 0x23, 0x81, 0x00, 0xff, 0x0f));
    Path header = save(folder.resolve("r.hea"), latin("r 1 360 3\nr.dat 212 1\n"));
    assertThat(Read.of(header).values()).containsExactly(0x123, NaN, -1);
  }

  @Test
  void aShortSignalFileIsRefusedWithBothLengths() {
    assertThat(Read.refusal(record("r 1 360 1000\nr.dat 16\n", 1, 2, 3)))
        .contains("r.dat", "holds 3 samples", "says 1000");
  }

  @Test
  void aWrongChecksumIsNoted() {
    assertThat(Read.of(record("r 1 360 2\nr.dat 16 1 16 0 1 4 0 A\n", 1, 2)).note())
        .contains("checksum", "is 3", "says 4");
  }

  @Test
  void aRecordIsFoundByAnyOfItsNamesAndThroughGzip() throws IOException {
    record("r 1\nr.dat 16 1\n", 7);
    for (String name : List.of("r", "r.hea", "r.dat")) {
      assertThat(Read.of(folder.resolve(name)).values()).containsExactly(7);
    }
    Files.delete(folder.resolve("r.dat"));
    save(folder.resolve("r.dat.gz"), gzip(little(2, 8)));
    assertThat(Read.of(folder.resolve("r")).values()).containsExactly(8);
  }

  @Test
  void segmentsAreMatchedByNameAndBroughtToOneUnit() {
    save(
        folder.resolve("layout.hea"),
        latin("layout 2 10 0\n~ 0 1/mV 0 0 0 0 0 A\n~ 0 1/mV 0 0 0 0 0 B\n"));
    record("r 1 10 2\nr.dat 16 1/V 16 0 1 3 0 B\n", 1, 2);
    Path whole = save(folder.resolve("m.hea"), latin("m/3 2 10 3\nlayout 0\n~ 1\nr 2\n"));
    assertThat(Read.of(whole, "B").values()).containsExactly(NaN, 1000, 2000);
    assertThat(Read.of(whole, "A").values()).containsExactly(NaN, NaN, NaN);
    assertThat(Signals.list(List.of(folder), Feedback.NONE)).containsExactly(whole);
  }

  @Test
  void aSignalWithoutSamplesKeepsItsPlaceAndIsRefusedAlone() {
    Path header = record("r 3 360 1\ngone.dat 16\n~ 0\nr.dat 16 1\n", 7);
    assertThat(Read.of(header, 2).values()).containsExactly(7);
    assertThat(Read.refusal(header, 0)).contains("gone.dat");
    assertThat(Read.refusal(header, 1)).contains("format 0");
  }

  @Test
  void damagedFlacIsNeverReadAsNumbers() throws IOException {
    byte[] flac = Files.readAllBytes(FaultsTest.FAULTS.resolve("flac.dat"));
    Path header = record("r 1 1000 80\nr.dat 516\n");
    save(folder.resolve("r.dat"), Arrays.copyOf(flac, flac.length - 9));
    assertThat(Read.refusal(header)).contains("cut short");
    flac[flac.length - 1] ^= 1;
    save(folder.resolve("r.dat"), flac);
    assertThat(Read.refusal(header)).contains("damaged");
  }

  @Test
  void aRecordThatIsItsOwnSegmentIsRefused() {
    assertThat(Read.refusal(record("r/1 1 10 3\nr 3\n"))).contains("r.hea");
  }

  @Test
  void aHeaderCannotReachOutsideItsFolder() {
    assertThat(Read.refusal(record("r 1\n../r.dat 16\n", 1))).contains("outside its own folder");
  }
}
