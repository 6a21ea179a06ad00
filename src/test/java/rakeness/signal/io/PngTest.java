package rakeness.signal.io;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static rakeness.signal.io.Fixtures.greyPng;
import static rakeness.signal.io.Fixtures.latin;
import static rakeness.signal.io.Fixtures.save;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rakeness.signal.SampleSink;
import rakeness.signal.SignalInfo;
import rakeness.support.Feedback;

class PngTest {
  private static final SignalInfo IMAGES = new SignalInfo("test", "", "", null, List.of(1, 2));

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private void write(Path path, double... pixels) {
    try (SampleSink sink = Signals.create(path, IMAGES, notes::add)) {
      sink.write(pixels, 0, pixels.length);
      sink.commit();
    }
  }

  @Test
  void aFolderIsOneStackInTheOrderOfItsNumbers() {
    save(folder.resolve("g10.png"), greyPng(1, 2, 255, 102));
    save(folder.resolve("g2.PNG"), greyPng(1, 2, 0, 51));
    save(folder.resolve("labels.csv"), latin("1\n2\n"));
    assertThat(Read.of(folder).values()).containsExactly(0, 0.2, 1, 0.4);
    assertThat(Read.of(folder).info().frameShape()).containsExactly(1, 2);
    assertThat(Signals.list(List.of(folder), Feedback.NONE)).containsExactly(folder);
  }

  @Test
  void imagesOfUnequalSizesAreRefusedByName() {
    save(folder.resolve("a.png"), greyPng(1, 2, 0, 0));
    save(folder.resolve("b.png"), greyPng(2, 1, 0, 0));
    assertThat(Read.refusal(folder)).contains("b.png has 2x1", "a.png has 1x2");
  }

  @Test
  void colourIsLumaAndTransparencyIsWhite() {
    BufferedImage image = new BufferedImage(2, 1, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, 0xffff0000);
    Read read = Read.of(save(folder.resolve("a.png"), Fixtures.png(image)));
    assertThat(read.values()).containsExactly(0.299, 1);
    assertThat(read.notes()).singleElement().asString().contains("colour");
  }

  @Test
  void aFlippedBitIsRefused() {
    byte[] bytes = greyPng(1, 2, 7, 9);
    bytes[44] ^= 1;
    assertThat(Read.refusal(save(folder.resolve("a.png"), bytes))).contains("valid PNG");
  }

  @Test
  void writingAFolderAgainReplacesOnlyOurImages() {
    Path out = folder.resolve("out");
    write(out, 0, 1, 1, 0, 0, 0);
    save(out.resolve("notes.txt"), latin("kept"));
    write(out, -0.5, 0.2, NaN, 1.5);
    assertThat(Read.of(out).values()).containsExactly(0, 0.2, 0, 1);
    assertThat(String.join("\n", notes)).contains("Clipped 2 pixels", "1 missing");
    assertThat(out.resolve("notes.txt")).exists();
    save(out.resolve("holiday.png"), greyPng(1, 1, 0));
    assertThatThrownBy(() -> write(out, 0, 0)).hasMessageContaining("other PNG images");
    assertThat(folder.toFile().list()).containsExactly("out");
  }

  @Test
  void oneFileHoldsOneImageWhoseWhiteMayBe255() {
    Path out = folder.resolve("a.png");
    assertThatThrownBy(() -> write(out, 0, 0, 0, 0)).hasMessageContaining("one image, not 2");
    assertThat(folder).isEmptyDirectory();
    write(out, 51, 255);
    assertThat(Read.of(out).values()).containsExactly(0.2, 1);
  }
}
