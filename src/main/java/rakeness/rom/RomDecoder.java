package rakeness.rom;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rakeness.chips.Generator;
import rakeness.chips.IidGenerator;
import rakeness.chips.LpfGenerator;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.chips.StoredRows;
import rakeness.chips.SymbolTable;
import rakeness.chips.TableGenerator;
import rakeness.support.InputException;

/** Reads an image from untrusted bytes. */
final class RomDecoder {
  private final byte[] bytes;
  private final IntBuffer words;
  private final String sourceName;

  RomDecoder(byte[] bytes, String sourceName) {
    this.bytes = bytes;
    this.words = RomLayout.words(bytes).asIntBuffer();
    this.sourceName = sourceName;
  }

  RomImage decode() {
    checkEnvelope();
    RomImage image;
    try {
      image = fields();
    } catch (IllegalArgumentException e) {
      throw damaged("it has " + e.getMessage());
    }
    // One comparison covers every reserved bit, all padding and every address.
    int differs = Arrays.mismatch(bytes, RomEncoder.encode(image));
    if (differs >= 0) {
      throw damaged("word " + differs / RomLayout.WORD_BYTES + " does not fit the rest");
    }
    return image;
  }

  private void checkEnvelope() {
    if (bytes.length < RomLayout.emptyBytes()
        || words.get(RomLayout.WORD_MAGIC) != RomLayout.MAGIC) {
      throw new InputException(
          sourceName + " is not a rakeness ROM image; make one with 'rakeness compile'.");
    }
    int version = words.get(RomLayout.WORD_VERSION);
    if (version != RomLayout.VERSION) {
      throw new InputException(
          sourceName
              + " is a ROM image of version "
              + Integer.toUnsignedString(version)
              + " and this program reads version "
              + RomLayout.VERSION
              + "; use the release that wrote it.");
    }
    long declared = Integer.toUnsignedLong(words.get(RomLayout.WORD_LENGTH)) * RomLayout.WORD_BYTES;
    if (declared != bytes.length || words.limit() > RomLayout.MAX_WORDS) {
      throw damaged("it has " + bytes.length + " bytes where its header says " + declared);
    }
    if (RomLayout.checksum(bytes) != RomLayout.crcOfBody(bytes)) {
      throw damaged("its CRC does not match");
    }
  }

  private RomImage fields() {
    int windowLength = low(RomLayout.WORD_SIZES);
    int lanes = high(RomLayout.WORD_SIZES);
    int mode = words.get(RomLayout.WORD_MODE);
    Generator generator =
        switch (mode & 0xff) {
          case RomLayout.KIND_IID -> new IidGenerator();
          case RomLayout.KIND_LPF -> lpf();
          case RomLayout.KIND_TABLE -> tables();
          case RomLayout.KIND_STORED ->
              new StoredRows(rows(RomLayout.HEADER_WORDS, lanes, windowLength));
          default -> throw damaged("it names the unknown generator " + (mode & 0xff));
        };
    return new RomImage(
        new Modulator(
            windowLength,
            lanes,
            generator,
            words.get(RomLayout.WORD_SEED),
            ((mode >>> RomLayout.BIT_FRESH) & 1) != 0,
            ((mode >>> RomLayout.BIT_BINARY) & 1) != 0),
        (mode >>> RomLayout.BIT_ADC_BITS) & 0xff,
        mode >>> RomLayout.BIT_GAIN_SHIFT);
  }

  private LpfGenerator lpf() {
    int[] taps = new int[low(RomLayout.WORD_PARAMETERS)];
    requireInside(RomLayout.HEADER_WORDS, (taps.length + 1) / 2);
    Arrays.setAll(taps, k -> (short) (words.get(RomLayout.HEADER_WORDS + k / 2) >>> (k % 2 * 16)));
    return new LpfGenerator(taps, high(RomLayout.WORD_PARAMETERS));
  }

  private TableGenerator tables() {
    int count = low(RomLayout.WORD_PARAMETERS);
    requireInside(RomLayout.HEADER_WORDS, count * (long) RomLayout.TILE_WORDS);
    List<TableGenerator.Tile> tiles = new ArrayList<>();
    int chips = 0;
    long cells = 0;
    for (int tile = 0; tile < count; tile++) {
      int at = RomLayout.HEADER_WORDS + tile * RomLayout.TILE_WORDS;
      int symbols = low(at + 1);
      int[] bounds = new int[high(at + 1)];
      int address = words.get(at + 2);
      // Tiles may share a table, so a small image could otherwise ask for any amount of memory.
      chips += symbols;
      cells += bounds.length;
      if (chips > Modulator.MAX_WINDOW_LENGTH || cells > RomLayout.MAX_WORDS) {
        throw damaged("its tiles are larger than any window allows");
      }
      requireInside(address, bounds.length);
      words.get(address, bounds);
      byte[][] vectors = rows(address + bounds.length, bounds.length, symbols);
      tiles.add(new TableGenerator.Tile(low(at), high(at), new SymbolTable(vectors, bounds)));
    }
    return new TableGenerator(high(RomLayout.WORD_PARAMETERS), tiles);
  }

  private byte[][] rows(int address, int count, int length) {
    int rowWords = RomLayout.wordsFor(length);
    requireInside(address, (long) count * rowWords);
    byte[][] rows = new byte[count][length];
    for (int row = 0; row < count; row++) {
      for (int chip = 0; chip < length; chip++) {
        int word = words.get(address + row * rowWords + chip / Integer.SIZE);
        rows[row][chip] = (byte) (((word >>> (chip % Integer.SIZE)) & 1) * 2 - 1);
      }
    }
    return rows;
  }

  private void requireInside(int address, long count) {
    if (address < RomLayout.HEADER_WORDS || address + count >= words.limit()) {
      throw damaged("its generator's data lies outside it");
    }
  }

  private int low(int word) {
    return words.get(word) & 0xffff;
  }

  private int high(int word) {
    return words.get(word) >>> 16;
  }

  private InputException damaged(String cause) {
    return new InputException(
        "The ROM image in " + sourceName + " is damaged: " + cause + "; make the file again.");
  }
}
