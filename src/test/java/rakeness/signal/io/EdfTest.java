package rakeness.signal.io;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static rakeness.signal.io.Fixtures.edfHeader;
import static rakeness.signal.io.Fixtures.edfOnset;
import static rakeness.signal.io.Fixtures.join;
import static rakeness.signal.io.Fixtures.little;
import static rakeness.signal.io.Fixtures.save;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdfTest {
  private static final String FAST = "ECG|mV|-10|10|-100|100|2";
  private static final String SLOW = "ECG|uV|0|-50|0|100|1";
  private static final String NOTES = "EDF Annotations||-1|1|-32768|32767|8";

  @TempDir Path folder;

  private Path edf(byte[]... parts) {
    return save(folder.resolve("a.edf"), parts);
  }

  @Test
  void channelsKeepTheirOwnRatesAndAnnotationsAreNone() {
    Path file =
        edf(
            edfHeader("EDF+C", 2, "0.1", NOTES, FAST, SLOW),
            edfOnset("+0"),
            little(2, -100, 50, 20),
            edfOnset("+0.1"),
            little(2, 0, 100, 100));
    assertThat(Read.of(file, 0).values()).containsExactly(-10, 5, 0, 10);
    assertThat(Read.of(file, 0).info().sampleRateHz()).isEqualTo(20);
    assertThat(Read.of(file, 1).values()).containsExactly(-10, -50);
    assertThat(Read.of(file, 1).info())
        .extracting("unit", "sampleRateHz")
        .containsExactly("uV", 10.0);
    assertThat(Read.refusal(file, "ECG")).contains("2 channels named 'ECG'", "[0, 1]");
  }

  @Test
  void bdfHasThreeBytesASample() {
    Path file =
        edf(
            edfHeader("24BIT", 1, "1", "A|V|-8388608|8388607|-8388608|8388607|2"),
            little(3, -8388608, 70000));
    assertThat(Read.of(file).values()).containsExactly(-8388608, 70000);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 3})
  void aCutLastRecordIsLeftOutWithANote(int stated) {
    Read read = Read.of(edf(edfHeader("", stated, "1", FAST), little(2, 10, 20, 30, 40, 50)));
    assertThat(read.values()).containsExactly(1, 2, 3, 4);
    assertThat(read.note()).contains("cut short", "first 2 of 3");
  }

  @Test
  void aFileThatLacksMoreKeepsItsWholeRecords() {
    Read read = Read.of(edf(edfHeader("", 9, "1", FAST), little(2, 10, 20, 30)));
    assertThat(read.values()).containsExactly(1, 2);
    assertThat(read.note()).contains("cut short", "first 1 of 9");
  }

  @Test
  void aDummyChannelHasNoValuesAndSpoilsNoOther() {
    Path file = edf(edfHeader("", 1, "1", "-||0|1|0|0|1", FAST), little(2, 7, 10, 20));
    assertThat(Read.of(file, "ECG").values()).containsExactly(1, 2);
    assertThat(Read.of(file, 0).values()).containsExactly(NaN);
    assertThat(Read.of(file, 0).note()).contains("dummy");
  }

  @Test
  void pausesBecomeGapsOfTheirLength() {
    assertThat(Read.of(discontinuous("+3")).values()).containsExactly(1, 2, 3, 4, NaN, 5, 6);
    assertThat(Read.of(discontinuous("+2.5")).values()).containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(Read.refusal(discontinuous("+1"))).contains("record 2 start 1.5 s before");
    assertThat(Read.refusal(discontinuous("+9999999999"))).contains("pauses", "limit");
  }

  @Test
  void decimalCommasAndLatinUnitsInTheHeaderAreUnderstood() {
    Read read = Read.of(edf(edfHeader("", 1, "0,5", "A|µV|0|2,5|0|10|1"), little(2, 4)));
    assertThat(read.values()).containsExactly(1);
    assertThat(read.info()).extracting("unit", "sampleRateHz").containsExactly("µV", 2.0);
  }

  private Path discontinuous(String thirdOnset) {
    return edf(
        edfHeader("EDF+D", 3, "1", FAST, NOTES),
        join(little(2, 10, 20), edfOnset("+0.5")),
        join(little(2, 30, 40), edfOnset("+1.5")),
        join(little(2, 50, 60), edfOnset(thirdOnset)));
  }
}
