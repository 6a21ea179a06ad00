package rakeness.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rakeness.design.file.DesignFile;
import rakeness.frontend.WindowCodes;
import rakeness.support.Feedback;

class CaptureWriterTest {
  private static final DesignFile DESIGN =
      DesignFile.read(Path.of("src/test/resources/saved/v1.design"));

  @TempDir Path folder;

  private CaptureWriter writer(String name) {
    Provenance.Input input =
        Provenance.Input.of("\"captures\": [é]", null, DESIGN.design().signal().info(), null);
    return new CaptureWriter(
        new CaptureFiles(folder.resolve(name)),
        Provenance.of(DESIGN, "test", input, null, 0),
        false);
  }

  private static WindowCodes window(long index, int saturatedAt) {
    return new WindowCodes(
        index,
        new short[] {(short) (index % 2000), 0, 0, 0, 0},
        new short[] {-1, (short) saturatedAt, -1, -1, -1});
  }

  private List<WindowCodes> read(String name) {
    List<WindowCodes> windows = new ArrayList<>();
    try (CaptureReader reader = Capture.open(folder.resolve(name), Feedback.NONE).measurements()) {
      reader.forEachRemaining(windows::add);
    }
    return windows;
  }

  @Test
  void thousandsOfGapsReplaceTheMetadataOnlyAFewTimes() throws IOException {
    int replacements = 0;
    Object last = null;
    try (CaptureWriter writer = writer("run")) {
      for (int index = 0; index < 2000; index++) {
        writer.accept(window(2L * index, -1));
        Object file =
            Files.readAttributes(folder.resolve("run.sigmf-meta"), BasicFileAttributes.class)
                .fileKey();
        replacements += file.equals(last) ? 0 : 1;
        last = file;
      }
    }

    assertThat(replacements).isLessThan(12);
    assertThat(read("run")).hasSize(2000).allMatch(each -> each.codes()[0] == each.window() % 2000);
  }

  @Test
  void anUnfinishedCaptureOpensWholeAfterEveryWindow() {
    List<Long> written = new ArrayList<>();
    try (CaptureWriter writer = writer("run")) {
      for (long index = 3; index < 4_000_000_000L; index += 1 + index / 4) {
        writer.accept(window(index, index > 50 ? 3 : -1));
        written.add(index);

        List<WindowCodes> found = read("run");
        assertThat(found).extracting(WindowCodes::window).isEqualTo(written);
        assertThat(found).allMatch(each -> each.saturatedAt()[1] == (each.window() > 50 ? 3 : -1));
      }
    }
  }

  @Test
  void anUnfinishedCaptureKnowsItsOwnSideFile() throws IOException {
    try (CaptureWriter other = writer("other");
        CaptureWriter mine = writer("mine")) {
      other.accept(window(0, 1));
      mine.accept(window(0, 2));
      Files.write(
          folder.resolve("mine.saturation"),
          Files.readAllBytes(folder.resolve("other.saturation")));

      assertThatThrownBy(() -> read("mine")).hasMessageContaining("another capture");
    }
  }
}
