package rakeness.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import rakeness.chips.Generator;
import rakeness.chips.IidGenerator;
import rakeness.chips.LpfGenerator;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.chips.StoredRows;
import rakeness.chips.SymbolTable;
import rakeness.chips.TableGenerator;

/** Seeded ROM images and stimuli of any size, for comparing devices. */
public final class RandomImages {
  /** The four generators. */
  public enum Kind {
    IID,
    LPF,
    TABLE,
    STORED
  }

  private final Random random;

  public RandomImages(long seed) {
    random = new Random(seed);
  }

  /** An image whose flags, ADC and gain are random too. Low gain shifts make lanes saturate. */
  public RomImage image(Kind kind, int windowLength, int lanes) {
    Modulator modulator =
        new Modulator(
            windowLength,
            lanes,
            generator(kind, windowLength, lanes),
            random.nextInt(),
            random.nextBoolean(),
            random.nextInt(4) == 0);
    int gainShift = random.nextInt(random.nextBoolean() ? 5 : RomImage.MAX_GAIN_SHIFT + 1);
    return new RomImage(modulator, random.nextInt(2, 17), gainShift);
  }

  public Generator generator(Kind kind, int windowLength, int lanes) {
    return switch (kind) {
      case IID -> new IidGenerator();
      case LPF -> lpf(random.nextInt(1, 20), random.nextInt(3) * random.nextInt(20));
      case TABLE -> tiles(windowLength);
      case STORED -> new StoredRows(rows(lanes, windowLength));
    };
  }

  public LpfGenerator lpf(int taps, int warmUp) {
    int limit = (LpfGenerator.ONE - 1) / taps;
    return new LpfGenerator(random.ints(taps, -limit, limit + 1).toArray(), warmUp);
  }

  public SymbolTable table(int entries, int symbols) {
    int[] bounds = random.ints(0, Integer.MAX_VALUE).distinct().limit(entries).sorted().toArray();
    bounds[entries - 1] = Integer.MAX_VALUE;
    return new SymbolTable(rows(entries, symbols), bounds);
  }

  /** Windows over the whole range of sample codes, both extremes included. */
  public List<short[]> windows(int count, int windowLength) {
    return Stream.generate(() -> window(windowLength)).limit(count).toList();
  }

  private short[] window(int length) {
    short[] samples = new short[length];
    for (int chip = 0; chip < length; chip++) {
      samples[chip] = (short) Math.max(-32768, Math.min(32767, random.nextInt(-34000, 34000)));
    }
    return samples;
  }

  /** Bands of lines, most of them with one tile at a random place. */
  private TableGenerator tiles(int windowLength) {
    int stride = random.nextInt(1, Math.min(windowLength, 70) + 1);
    List<TableGenerator.Tile> tiles = new ArrayList<>();
    int line = 0;
    while (line < windowLength / stride) {
      int height = random.nextInt(1, Math.min(windowLength / stride - line, 6) + 1);
      int width = random.nextInt(1, stride + 1);
      if (line == 0 || random.nextInt(4) != 0) {
        int first = line * stride + random.nextInt(stride - width + 1);
        tiles.add(
            new TableGenerator.Tile(first, width, table(random.nextInt(1, 40), width * height)));
      }
      line += height;
    }
    return new TableGenerator(stride, tiles);
  }

  private byte[][] rows(int count, int length) {
    byte[][] rows = new byte[count][length];
    for (byte[] row : rows) {
      for (int chip = 0; chip < length; chip++) {
        row[chip] = (byte) (random.nextBoolean() ? 1 : -1);
      }
    }
    return rows;
  }
}
