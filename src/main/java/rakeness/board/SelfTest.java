package rakeness.board;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rakeness.board.link.Link;
import rakeness.board.link.Protocol;
import rakeness.chips.Generator;
import rakeness.chips.IidGenerator;
import rakeness.chips.LpfGenerator;
import rakeness.chips.Modulator;
import rakeness.chips.RomImage;
import rakeness.chips.StoredRows;
import rakeness.chips.SymbolTable;
import rakeness.chips.TableGenerator;
import rakeness.frontend.IdealFrontEnd;
import rakeness.frontend.WindowCodes;
import rakeness.support.DeviceException;
import rakeness.support.Text;

/** Tries a board's parts against known answers, each after those that it depends on. */
public final class SelfTest {
  /**
   * One part's outcome.
   *
   * @param likelyCause null if it passed
   * @param samplesPerSecond for the checks of speed, by the board's own clock
   */
  public record Check(
      String name,
      boolean passed,
      String detail,
      @Nullable String likelyCause,
      @Nullable Double samplesPerSecond) {}

  private static final int ROUND_TRIPS = 100;
  private static final String BITSTREAM =
      "a bitstream from another release or one that misses timing; run 'rakeness board flash'";

  private final Board board;
  private final Random random = new Random(1);
  private final List<Check> checks = new ArrayList<>();
  private @Nullable Double samplesPerSecond;

  private SelfTest(Board board) {
    this.board = board;
  }

  /** Stops after the first failure of the link, memory or integrators, which the rest need. */
  public static List<Check> run(Board board) {
    SelfTest test = new SelfTest(board);
    if (test.check("link", "a poor cable or hub; try another, or a lower --baud", test::link)
        && test.check(
            "memory", "a weak supply or a damaged FPGA; try another USB port", test::memory)
        && test.check("integrators", BITSTREAM, test::integrators)) {
      test.generators();
    }
    return List.copyOf(test.checks);
  }

  private boolean check(String name, String likelyCause, Supplier<String> body) {
    samplesPerSecond = null;
    try {
      String detail = body.get();
      checks.add(new Check(name, true, detail, null, samplesPerSecond));
      return true;
    } catch (DeviceException e) {
      checks.add(new Check(name, false, String.valueOf(e.getMessage()), likelyCause, null));
      return false;
    }
  }

  private String link() {
    Link link = board.link();
    long before = link.repeatedRequests();
    // The board ignores this payload, but checks its CRC.
    byte[] everyByte = new byte[256];
    IntStream.range(0, everyByte.length).forEach(value -> everyByte[value] = (byte) value);
    Collections.nCopies(ROUND_TRIPS, everyByte).stream()
        .map(payload -> link.submit(Protocol.REQUEST_IDENTIFY, payload))
        .toList()
        .forEach(link::await);
    long lost = link.repeatedRequests() - before;
    if (lost > 0) {
      throw new DeviceException(lost + " frames were lost in " + ROUND_TRIPS + " round trips");
    }
    return ROUND_TRIPS + " round trips with no frame lost";
  }

  /** Random words show faults in the addresses; with their complement, every bit is tried. */
  private String memory() {
    Identity identity = board.identify();
    if (identity.stored() == Identity.Stored.LOADED) {
      board
          .feedback()
          .warn("The test stops the standalone design; reset the board to run it again.");
    }
    byte[] pattern = new byte[identity.capacity().imageBytes()];
    random.nextBytes(pattern);
    for (int pass = 1; pass <= 2; pass++) {
      OptionalInt wrong =
          board.memory().writeAndVerify(pattern, "Memory, pass " + pass, board.feedback());
      if (wrong.isPresent()) {
        throw new DeviceException("word " + wrong.getAsInt() + " reads back wrong");
      }
      IntStream.range(0, pattern.length).forEach(at -> pattern[at] = (byte) ~pattern[at]);
    }
    return pattern.length + " bytes, every bit both ways";
  }

  /** Sums that can be checked by hand: with 16 bits and no gain shift, a code is its sum. */
  private String integrators() {
    byte[][] rows = {{1, 1, 1, 1}, {-1, -1, -1, -1}, {1, -1, 1, -1}, {1, -1, -1, 1}};
    RomImage image =
        new RomImage(new Modulator(4, 4, new StoredRows(rows), 0, false, false), 16, 0);
    List<TimedCodes> readings = stream(image, List.of(new short[] {20_000, 10_000, 5_000, -300}));
    short[] codes = {32_767, -32_768, 15_300, 4_700};
    require(readings.get(0), new WindowCodes(0, codes, new short[] {2, 2, -1, -1}));
    return "sums and both rails";
  }

  private void generators() {
    SymbolTable table =
        new SymbolTable(rows(3, 40), new int[] {1 << 29, 1 << 30, Integer.MAX_VALUE});
    Generator tiles = new TableGenerator(10, List.of(new TableGenerator.Tile(11, 8, table)));
    // The largest filter that 'design' makes.
    Generator filter = new LpfGenerator(random.ints(64, -511, 512).toArray(), 256);
    check("iid rows", BITSTREAM, () -> compare(new IidGenerator(), 70, 19, true));
    check("table rows", BITSTREAM, () -> compare(tiles, 70, 19, true));
    check("stored rows", BITSTREAM, () -> compare(new StoredRows(rows(19, 70)), 70, 19, false));
    check("fixed lpf rows", BITSTREAM, () -> compare(filter, 256, 64, false));
    check("fresh lpf rows", BITSTREAM, () -> compare(filter, 256, 64, true));
  }

  private String compare(Generator generator, int windowLength, int lanes, boolean fresh) {
    Modulator modulator = new Modulator(windowLength, lanes, generator, 7, fresh, false);
    RomImage image = new RomImage(modulator, 16, 5);
    List<short[]> windows = new ArrayList<>();
    while (windows.size() < (fresh ? 5 : 20)) {
      short[] samples = new short[windowLength];
      IntStream.range(0, windowLength).forEach(chip -> samples[chip] = (short) random.nextInt());
      windows.add(samples);
    }
    List<TimedCodes> readings = stream(image, windows);
    IdealFrontEnd model = new IdealFrontEnd(image);
    for (int window = 0; window < windows.size(); window++) {
      require(
          readings.get(window),
          model.convert(window, modulator.chips(window), windows.get(window)));
    }
    int last = readings.size() - 1;
    double cycles = readings.get(last).cycles() - readings.get(0).cycles();
    samplesPerSecond = Math.rint(Protocol.CLOCK_HZ / cycles * last * windowLength);
    return Text.format(
        "N = %d, M = %d, %.0f samples/s by the board's clock",
        windowLength, lanes, samplesPerSecond);
  }

  private List<TimedCodes> stream(RomImage image, List<short[]> windows) {
    List<TimedCodes> readings = new ArrayList<>();
    board.stream(image, windows.iterator(), readings::add);
    return readings;
  }

  private static void require(TimedCodes reading, WindowCodes expected) {
    WindowCodes actual = reading.measurement();
    int lane = Arrays.mismatch(actual.codes(), expected.codes());
    if (lane >= 0) {
      throw new DeviceException(
          Text.format(
              "lane %d of window %d gave %d where %d is right",
              lane, expected.window(), actual.codes()[lane], expected.codes()[lane]));
    }
    if (!Arrays.equals(actual.saturatedAt(), expected.saturatedAt())) {
      throw new DeviceException("a lane's saturation is reported at the wrong chip");
    }
  }

  private byte[][] rows(int count, int length) {
    byte[][] rows = new byte[count][length];
    for (byte[] row : rows) {
      IntStream.range(0, length).forEach(chip -> row[chip] = (byte) (random.nextInt(2) * 2 - 1));
    }
    return rows;
  }
}
