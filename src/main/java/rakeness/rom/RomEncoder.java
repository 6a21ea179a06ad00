package rakeness.rom;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import rakeness.chips.Generator;
import rakeness.chips.LpfGenerator;
import rakeness.chips.Modulator;
import rakeness.chips.RealRows;
import rakeness.chips.RomImage;
import rakeness.chips.StoredRows;
import rakeness.chips.SymbolTable;
import rakeness.chips.TableGenerator;
import rakeness.support.InputException;
import rakeness.support.Text;

/** Lays an image out as words. */
final class RomEncoder {
  /** The generator's share of the image. */
  private record Section(int kind, int parameters, int[] payload) {}

  private RomEncoder() {}

  static byte[] encode(RomImage image) {
    Modulator modulator = image.modulator();
    if (!modulator.hasChips()) {
      throw RealRows.refusal();
    }
    Section section = section(modulator.generator());
    int length = RomLayout.HEADER_WORDS + section.payload().length + 1;
    if (length > RomLayout.MAX_WORDS) {
      throw new InputException(
          Text.format(
              "The ROM image would take %d bytes and the limit is %d; use fewer or smaller tables.",
              length * RomLayout.WORD_BYTES, RomLayout.MAX_WORDS * RomLayout.WORD_BYTES));
    }
    int mode =
        section.kind()
            | (modulator.freshRows() ? 1 << RomLayout.BIT_FRESH : 0)
            | (modulator.binary() ? 1 << RomLayout.BIT_BINARY : 0)
            | image.adcBits() << RomLayout.BIT_ADC_BITS
            | image.gainShift() << RomLayout.BIT_GAIN_SHIFT;
    byte[] bytes = new byte[length * RomLayout.WORD_BYTES];
    RomLayout.words(bytes)
        .asIntBuffer()
        .put(RomLayout.WORD_MAGIC, RomLayout.MAGIC)
        .put(RomLayout.WORD_VERSION, RomLayout.VERSION)
        .put(RomLayout.WORD_LENGTH, length)
        .put(RomLayout.WORD_SIZES, halves(modulator.windowLength(), modulator.lanes()))
        .put(RomLayout.WORD_MODE, mode)
        .put(RomLayout.WORD_SEED, modulator.seed())
        .put(RomLayout.WORD_PARAMETERS, section.parameters())
        .put(RomLayout.HEADER_WORDS, section.payload())
        .put(length - 1, RomLayout.crcOfBody(bytes));
    return bytes;
  }

  private static Section section(Generator generator) {
    if (generator instanceof LpfGenerator lpf) {
      int[] taps = Arrays.copyOf(lpf.taps(), lpf.taps().length + 1);
      int[] pairs = new int[taps.length / 2];
      Arrays.setAll(pairs, pair -> halves(taps[2 * pair], taps[2 * pair + 1]));
      return new Section(RomLayout.KIND_LPF, halves(lpf.taps().length, lpf.warmUp()), pairs);
    }
    if (generator instanceof TableGenerator tables) {
      return new Section(
          RomLayout.KIND_TABLE, halves(tables.tiles().size(), tables.stride()), tiles(tables));
    }
    if (generator instanceof StoredRows stored) {
      return new Section(RomLayout.KIND_STORED, 0, packed(stored.rows()).toArray());
    }
    return new Section(RomLayout.KIND_IID, 0, new int[0]);
  }

  private static int[] tiles(TableGenerator generator) {
    IntStream.Builder words = IntStream.builder();
    // Buffers compare by content, which arrays do not.
    Map<IntBuffer, Integer> addresses = new LinkedHashMap<>();
    int free = RomLayout.HEADER_WORDS + RomLayout.TILE_WORDS * generator.tiles().size();
    for (TableGenerator.Tile tile : generator.tiles()) {
      SymbolTable table = tile.table();
      int[] content =
          IntStream.concat(Arrays.stream(table.bounds()), packed(table.symbols())).toArray();
      Integer earlier = addresses.putIfAbsent(IntBuffer.wrap(content), free);
      words.add(halves(tile.first(), tile.width()));
      words.add(halves(table.width(), table.entries()));
      words.add(earlier == null ? free : earlier);
      free += earlier == null ? content.length : 0;
    }
    addresses.keySet().forEach(content -> Arrays.stream(content.array()).forEach(words));
    return words.build().toArray();
  }

  /** Each row in whole words, first chip in the lowest bit, which is set for +1. */
  private static IntStream packed(byte[][] rows) {
    int rowWords = RomLayout.wordsFor(rows[0].length);
    int[] words = new int[rows.length * rowWords];
    for (int row = 0; row < rows.length; row++) {
      for (int chip = 0; chip < rows[row].length; chip++) {
        if (rows[row][chip] > 0) {
          words[row * rowWords + chip / Integer.SIZE] |= 1 << (chip % Integer.SIZE);
        }
      }
    }
    return Arrays.stream(words);
  }

  private static int halves(int low, int high) {
    return (low & 0xffff) | (high << 16);
  }
}
