package rakeness.rom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import rakeness.chips.Generator;
import rakeness.chips.IidGenerator;
import rakeness.chips.LpfGenerator;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.chips.StoredRows;
import rakeness.chips.SymbolTable;
import rakeness.chips.TableGenerator;
import rakeness.chips.TableGenerator.Tile;
import rakeness.support.InputException;
import rakeness.support.Text;
import rakeness.testing.RandomImages;
import rakeness.testing.RandomImages.Kind;

class RomLayoutTest {
  private static final byte[][] ROWS = {{1, 1, -1, -1}, {1, -1, -1, 1}};

  /** The golden files were put together word by word from docs/rom.md, with zlib's CRC. */
  @ParameterizedTest
  @EnumSource
  void encodingIsTheGoldenFile(Kind kind) throws IOException {
    Modulator modulator =
        switch (kind) {
          case IID -> fresh(new IidGenerator());
          case LPF -> fresh(new LpfGenerator(new int[] {16384, -8192, 1}, 16));
          case TABLE ->
              fresh(new TableGenerator(4, List.of(new Tile(0, 2, even()), new Tile(2, 2, even()))));
          case STORED -> new Modulator(4, 2, new StoredRows(ROWS), 7, false, true);
        };
    List<String> lines =
        Files.readAllLines(Path.of("src/test/resources/rom", Text.name(kind) + ".mem"));
    ByteBuffer golden = RomLayout.words(new byte[4 * lines.size()]);
    lines.forEach(line -> golden.putInt(Integer.parseUnsignedInt(line, 16)));

    assertThat(RomLayout.encode(new RomImage(modulator, 12, 4))).isEqualTo(golden.array());
  }

  @ParameterizedTest
  @EnumSource
  void decodingGivesTheImageBack(Kind kind) {
    for (int seed = 0; seed < 10; seed++) {
      RomImage image = new RandomImages(seed).image(kind, 31 + 17 * seed, 1 + 3 * seed);
      assertThat(RomLayout.decode(RomLayout.encode(image), "x"))
          .usingRecursiveComparison()
          .isEqualTo(image);
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyFlippedBitAndEveryTruncationIsRefused(Kind kind) {
    byte[] good = RomLayout.encode(new RandomImages(1).image(kind, 9, 3));
    for (int bit = 0; bit < 8 * good.length; bit++) {
      byte[] flipped = good.clone();
      flipped[bit / 8] ^= (byte) (1 << (bit % 8));
      assertRefused(flipped);
    }
    for (int length = 0; length < good.length; length++) {
      assertRefused(Arrays.copyOf(good, length));
    }
  }

  @ParameterizedTest
  @EnumSource
  void nonsenseUnderAValidCrcIsRefusedOrUsable(Kind kind) {
    byte[] good = RomLayout.encode(new RandomImages(2).image(kind, 40, 5));
    Random random = new Random(3);
    for (int trial = 0; trial < 2000; trial++) {
      byte[] bytes = good.clone();
      bytes[random.nextInt(12, Math.min(bytes.length, 64))] = (byte) random.nextInt();
      RomLayout.words(bytes).putInt(bytes.length - 4, RomLayout.crcOfBody(bytes));
      try {
        Modulator modulator = RomLayout.decode(bytes, "x.bin").modulator();
        assertThat(modulator.chips(0)).hasDimensions(modulator.lanes(), modulator.windowLength());
      } catch (InputException refusal) {
        assertThat(refusal).hasMessageContaining("x.bin");
      }
    }
  }

  @Test
  void aLaterVersionIsNamed() {
    byte[] bytes = RomLayout.encode(new RomImage(fresh(new IidGenerator()), 12, 4));
    bytes[4] = 2;
    assertThatThrownBy(() -> RomLayout.decode(bytes, "x")).hasMessageContaining("version 2");
  }

  @Test
  void sizeOfATileIsKnownBeforeEncoding() {
    Tile tile = new Tile(0, 6, new RandomImages(4).table(631, 36));
    Modulator modulator =
        new Modulator(36, 4, new TableGenerator(6, List.of(tile)), 0, false, false);
    assertThat((long) RomLayout.encode(new RomImage(modulator, 12, 4)).length)
        .isEqualTo(RomLayout.emptyBytes() + RomLayout.tileBytes(631, 36))
        .isEqualTo(32 + 12 + 631 * 12);
  }

  private static void assertRefused(byte[] bytes) {
    assertThatThrownBy(() -> RomLayout.decode(bytes, "x.bin"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("x.bin");
  }

  private static Modulator fresh(Generator generator) {
    return new Modulator(8, 3, generator, 7, true, false);
  }

  private static SymbolTable even() {
    return new SymbolTable(ROWS, new int[] {(1 << 30) - 1, Integer.MAX_VALUE});
  }
}
