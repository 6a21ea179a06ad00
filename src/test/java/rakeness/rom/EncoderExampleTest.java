package rakeness.rom;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import rakeness.chips.RomImage;
import rakeness.device.Codes;
import rakeness.device.ModelDevice;
import rakeness.frontend.WindowCodes;
import rakeness.testing.RandomImages;
import rakeness.testing.RandomImages.Kind;
import rakeness.toolchain.Sources;
import rakeness.toolchain.Subprocess;

/** The program in docs/encoder.md, built from the encoder's two files and nothing else of ours. */
class EncoderExampleTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Kind.class)
  void theManualsProgramGivesTheModelsCodes(Kind kind) throws Exception {
    RandomImages images = new RandomImages(8);
    RomImage image = images.image(kind, 45, 20);
    String page = Files.readString(Path.of("docs/encoder.md"));
    Files.writeString(folder.resolve("main.c"), page.replaceFirst("(?s).*```c\n(.*?)```.*", "$1"));
    Files.write(folder.resolve("rom.h"), new RomWriter(RomFormat.C).write(image));
    for (String file : List.of("rakeness_encoder.c", "rakeness_encoder.h")) {
      Files.write(folder.resolve(file), Sources.resource("firmware/encoder/" + file));
    }
    List<String> flags =
        List.of("-std=c11", "-Wall", "-Wextra", "-Werror", "main.c", "rakeness_encoder.c");
    Subprocess.run("cc", Path.of("cc"), flags, folder, Duration.ofMinutes(2));

    List<short[]> windows = images.windows(3, 45);
    ByteBuffer samples = ByteBuffer.allocate(3 * 45 * Short.BYTES).order(ByteOrder.nativeOrder());
    windows.forEach(samples.asShortBuffer()::put);
    Path input = Files.write(folder.resolve("samples"), samples.array());
    Process program =
        new ProcessBuilder(folder.resolve("a.out").toString())
            .redirectInput(input.toFile())
            .start();
    ShortBuffer codes =
        ByteBuffer.wrap(program.getInputStream().readAllBytes())
            .order(ByteOrder.nativeOrder())
            .asShortBuffer();
    assertThat(program.waitFor()).isZero();
    for (WindowCodes expected : Codes.of(new ModelDevice(), image, windows)) {
      short[] actual = new short[20];
      codes.get(actual);
      assertThat(actual).isEqualTo(expected.codes());
    }
  }
}
