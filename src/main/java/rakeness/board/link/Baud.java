package rakeness.board.link;

import java.util.List;
import java.util.stream.Collectors;
import rakeness.support.InputException;

/** The serial rates that both ends can make: within 0.2% of a whole division of the clock. */
public final class Baud {
  public static final int DEFAULT = 1_000_000;

  public static final List<Integer> RATES =
      List.of(115_200, 230_400, 460_800, 921_600, DEFAULT, 2_000_000, 3_000_000);

  private Baud() {}

  /** Refuses a rate that is not on the list. */
  public static void require(int baud) {
    if (!RATES.contains(baud)) {
      String rates = RATES.stream().map(String::valueOf).collect(Collectors.joining(", "));
      throw new InputException("--baud is " + baud + "; give one of " + rates + ".");
    }
  }

  public static int cyclesPerBit(int baud) {
    require(baud);
    return Math.round((float) Protocol.CLOCK_HZ / baud);
  }
}
