package rakeness.signal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static rakeness.signal.io.Fixtures.edfHeader;
import static rakeness.signal.io.Fixtures.latin;
import static rakeness.signal.io.Fixtures.save;
import static rakeness.signal.io.Fixtures.zip;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FoldersTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private Path file(String name, String content) {
    return save(folder.resolve(name), latin(content));
  }

  @Test
  void annotationsArePassedOverWithANote() {
    Path night = save(folder.resolve("night.edf"), edfHeader("", 0, "1", "A|V|0|1|0|1|1"));
    save(folder.resolve("stages.edf"), edfHeader("EDF+C", 0, "0", "EDF Annotations||-1|1|-1|1|8"));
    file("beats.hea", "beats 0 360\n");
    file("100annotations.txt", "0:00.050 18 N\n");
    assertThat(Signals.list(List.of(folder), notes::add)).containsExactly(night);
    assertThat(notes).singleElement().asString().contains("and 2 more", "annotations");
  }

  @Test
  void aWorkbookCountsOnlyWhereThereIsNoOtherRecording() {
    Path book = file("a.xlsx", "");
    assertThat(Signals.list(List.of(folder), notes::add)).containsExactly(book);
    Path table = file("b.csv", "1\n");
    assertThat(Signals.list(List.of(folder), notes::add)).containsExactly(table);
    assertThat(notes).singleElement().asString().contains("a.xlsx");
  }

  @Test
  void aCaptureOrADesignIsNoSignal() {
    for (Path capture :
        List.of(
            file("run.sigmf-meta", "{}"), file("run.sigmf-data", "12"), folder.resolve("run"))) {
      assertThat(Read.refusal(capture)).contains("SigMF capture", "reconstruct");
    }
    assertThat(Read.refusal(save(folder.resolve("a"), zip("design.json", "{}"))))
        .contains("is a design");
  }
}
