package rakeness.rom;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.chips.TableGenerator;
import rakeness.support.InputException;
import rakeness.testing.RandomImages;
import rakeness.testing.RandomImages.Kind;
import rakeness.toolchain.Subprocess;

class RomFilesTest {
  private static final RomImage SMALL = new RandomImages(1).image(Kind.TABLE, 50, 9);

  /** Over 65,536 words, so that both kinds of Intel HEX address need their upper half. */
  private static final RomImage LARGE = large();

  @TempDir Path folder;

  private static RomImage large() {
    var tile = new TableGenerator.Tile(0, 40, new RandomImages(2).table(23_000, 40));
    return new RomImage(
        new Modulator(40, 5, new TableGenerator(40, List.of(tile)), 1, false, false), 12, 3);
  }

  private Path write(String name, RomWriter writer, RomImage image) throws IOException {
    return Files.write(folder.resolve(name), writer.write(image));
  }

  private void run(String program, String arguments) {
    Subprocess.run(
        program, Path.of(program), List.of(arguments.split(" ")), folder, Duration.ofMinutes(1));
  }

  private static void assertHolds(Path file, RomImage image) {
    assertThat(RomLayout.encode(RomFiles.read(file))).isEqualTo(RomLayout.encode(image));
  }

  @ParameterizedTest
  @EnumSource(RomFormat.class)
  void readsBackWhateverTheNameAndDepth(RomFormat format) throws IOException {
    assertHolds(write("rom", new RomWriter(format), LARGE), LARGE);
    assertHolds(write("rom", new RomWriter(format, 1024, true, "rom"), SMALL), SMALL);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "BIN")
  void readsTextAsWindowsSavesIt(RomFormat format) throws IOException {
    String text = new String(new RomWriter(format).write(SMALL), UTF_8).replace("\n", " \r\n");
    assertHolds(Files.writeString(folder.resolve("a"), "\uFEFF" + text, UTF_8), SMALL);
    assertHolds(Files.writeString(folder.resolve("b"), text.strip(), UTF_16), SMALL);
  }

  @Test
  void objcopyAndSrecCatReadIntelHex() throws IOException {
    write("rom.hex", new RomWriter(RomFormat.IHEX), LARGE);
    run("objcopy", "-I ihex -O binary rom.hex a.bin");
    run("srec_cat", "rom.hex -intel -o b.bin -binary");
    assertThat(folder.resolve("a.bin")).hasBinaryContent(RomLayout.encode(LARGE));
    assertThat(folder.resolve("b.bin")).hasBinaryContent(RomLayout.encode(LARGE));
  }

  @Test
  void srecCatReadsMemAndMif() throws IOException {
    write("rom.mem", new RomWriter(RomFormat.MEM), LARGE);
    write("rom.mif", new RomWriter(RomFormat.MIF), LARGE);
    run("srec_cat", "rom.mem -vmem -byte-swap 4 -o a.bin -binary");
    run("srec_cat", "rom.mif -mif -o b.bin -binary");
    assertThat(folder.resolve("a.bin")).hasBinaryContent(RomLayout.encode(LARGE));
    assertThat(folder.resolve("b.bin")).hasBinaryContent(RomLayout.encode(LARGE));
  }

  @Test
  void readsWhatSrecCatAndObjcopyWrite() throws IOException {
    write("rom.bin", new RomWriter(RomFormat.BIN), SMALL);
    run("objcopy", "-I binary -O ihex --change-addresses 0x2fff0 rom.bin moved.hex");
    assertHolds(folder.resolve("moved.hex"), SMALL);
    for (String format : List.of("-vmem 32", "-mif 32")) {
      run("srec_cat", "rom.bin -binary -byte-swap 4 -o theirs " + format);
      assertHolds(folder.resolve("theirs"), SMALL);
    }
  }

  @Test
  void theCompilerTurnsTheArrayIntoTheImage() throws IOException {
    write("rom.c", new RomWriter(RomFormat.C), SMALL);
    run("gcc", "-std=c99 -Wall -Wextra -pedantic -Werror -c rom.c");
    run("objcopy", "-O binary -j .rodata rom.o a.bin");
    assertThat(folder.resolve("a.bin")).hasBinaryContent(RomLayout.encode(SMALL));
  }

  @Test
  void coeIsARadixAndThenAVector() {
    assertThat(new String(new RomWriter(RomFormat.COE).write(SMALL), UTF_8))
        .matches(
            ";.*\nmemory_initialization_radix=16;\nmemory_initialization_vector=\n"
                + "454b4152,\n00000001,\n(\\p{XDigit}{8},\n)+\\p{XDigit}{8};\n");
  }

  @Test
  void wordAddressesCountWords() throws IOException {
    Path file = write("rom.hex", new RomWriter(RomFormat.IHEX, null, true, "rom"), LARGE);
    assertThat(Files.readAllLines(file))
        .startsWith(":04000000454B4152D9", ":0400010000000001FA")
        .contains(":020000040001F9")
        .endsWith(":00000001FF");
    assertHolds(file, LARGE);
  }

  @ParameterizedTest
  @EnumSource(RomFormat.class)
  void aDamagedFileIsRefusedOrStillRight(RomFormat format) throws IOException {
    byte[] good = new RomWriter(format).write(SMALL);
    Random random = new Random(3);
    int refused = 0;
    for (int trial = 0; trial < 150; trial++) {
      byte[] bad =
          Arrays.copyOf(good, trial % 3 == 0 ? random.nextInt(1, good.length) : good.length);
      bad[random.nextInt(bad.length)] ^= (byte) (1 << random.nextInt(8));
      try {
        assertHolds(Files.write(folder.resolve("rom"), bad), SMALL);
      } catch (InputException e) {
        assertThat(e).hasMessageContaining(folder.toString());
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(100);
  }

  @Test
  void aRawSignalIsNoRom() throws IOException {
    assertThat(RomFiles.looksLikeRom(Files.write(folder.resolve("x.bin"), new byte[9]))).isFalse();
    assertThat(RomFiles.looksLikeRom(write("x.bin", new RomWriter(RomFormat.BIN), SMALL))).isTrue();
    assertThat(RomFiles.looksLikeRom(write("x.MIF", new RomWriter(RomFormat.MIF), SMALL))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "2rom", "x[]={0};int y", "a b", "rom\n"})
  void aSymbolCannotCarryCode(String symbol) {
    assertThatThrownBy(() -> new RomWriter(RomFormat.C, null, false, symbol))
        .isInstanceOf(InputException.class);
  }

  @Test
  void aMemoryTooShallowIsRefusedWithBothSizes() {
    assertThatThrownBy(() -> new RomWriter(RomFormat.MEM, 256, false, "rom").write(LARGE))
        .hasMessageContainingAll("256", "69011 words");
  }
}
