package rakeness.signal.io;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static rakeness.signal.io.Fixtures.latin;
import static rakeness.signal.io.Fixtures.save;
import static rakeness.signal.io.Fixtures.sheet;
import static rakeness.signal.io.Fixtures.workbook;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  @TempDir Path folder;

  private Path file(String... sheets) {
    return save(folder.resolve("a.xlsx"), workbook(sheets));
  }

  @Test
  void timesOfDayGiveTheRateAndEmptyCellsAreMissing() {
    Read read =
        Read.of(file(sheet("when,U (mV)", "@0.25,1.5", "@0.5", "@0.75,-2", "@1,3"), sheet()));
    assertThat(read.values()).containsExactly(1.5, NaN, -2, 3);
    assertThat(read.info())
        .extracting("channel", "unit", "sampleRateHz")
        .containsExactly("U", "mV", 1 / 21600.0);
    assertThat(read.notes()).isEmpty();
  }

  @Test
  void eachSheetHasItsChannelsAndOneWithoutATableIsNoted() {
    Path file = file(sheet("Notes"), sheet("a", "1", "2"), sheet("a,b", "3,5", "9,6"));
    assertThat(Read.of(file, "S3!a").values()).containsExactly(3, 9);
    assertThat(Read.of(file, "b").values()).containsExactly(5, 6);
    assertThat(Read.of(file, 0).note()).contains("Left out a sheet", "S1");
    assertThat(Read.refusal(file)).contains("S2!a", "S3!b");
  }

  @Test
  void aFaultIsPlacedByItsRow() {
    assertThat(Read.refusal(file(sheet("a", "1", "", "#DIV/0!", "2")))).contains("line 4");
  }

  @Test
  void anEntityReachesNoOtherFile() {
    Path other = save(folder.resolve("other.txt"), latin("4711"));
    String type = "<!DOCTYPE worksheet [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>";
    Path file = file(type + sheet("1", "&e;", "3"));
    assertThat(Read.refusal(file)).contains("damaged").doesNotContain("4711");
  }
}
