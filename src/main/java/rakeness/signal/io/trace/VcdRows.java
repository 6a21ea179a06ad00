package rakeness.signal.io.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import rakeness.signal.io.core.Tokens;
import rakeness.signal.io.core.Values;

/**
 * One pass over the changes of a dump, as rows of a time and some wires. With a clock there is a
 * row for each rising edge, which holds what a flip-flop would take: the values just before it.
 * Without one there is a row for each time, after its changes. Unknown and floating bits give NaN.
 */
final class VcdRows extends Values {
  private final VcdHeader header;
  private final Tokens in;
  private final List<VcdHeader.Wire> wires;
  private final @Nullable String clock;
  private final Map<String, List<Integer>> columns = new HashMap<>();
  private final double[] now;
  private final double[] before;
  private double ticks = Double.NaN;
  private boolean clockLow;
  private boolean rose;
  private boolean ended;

  VcdRows(VcdHeader header, VcdHeader.@Nullable Wire clock, List<VcdHeader.Wire> wires) {
    this.header = header;
    this.wires = wires;
    this.clock = clock == null ? null : clock.id();
    for (int i = 0; i < wires.size(); i++) {
      columns.computeIfAbsent(wires.get(i).id(), id -> new ArrayList<>()).add(i);
    }
    this.now = new double[wires.size()];
    Arrays.fill(now, Double.NaN);
    this.before = now.clone();
    this.in = new Tokens(header.file(), header.offset());
  }

  /** Reads the changes of one time. */
  @Override
  protected int decode() {
    if (ended) {
      return -1;
    }
    System.arraycopy(now, 0, before, 0, now.length);
    rose = false;
    double time = ticks;
    while (!ended && Double.compare(ticks, time) == 0) {
      step(in.word());
    }
    if (Double.isNaN(time) || (clock != null && !rose)) {
      return 0;
    }
    double[] row = block(now.length + 1);
    row[0] = time * header.tickSeconds();
    System.arraycopy(clock == null ? now : before, 0, row, 1, now.length);
    return now.length + 1;
  }

  private void step(String word) {
    // A simulator that is stopped may leave half a word at the very end.
    ended = !in.hasMore();
    if (ended) {
      return;
    }
    switch (word.charAt(0)) {
      case '#' -> {
        double next = in.number(word.substring(1));
        if (next < ticks || !Double.isFinite(next)) {
          throw in.wrong(word, "a later time");
        }
        ticks = next;
      }
      case '$' -> {
        if (word.equals("$comment")) {
          VcdHeader.section(in);
        }
      }
      case 'b', 'B', 'r', 'R', 's', 'S' -> change(in.word(), word.substring(1), word.charAt(0));
      default -> {
        if ("01xXzZuUwWlLhH-".indexOf(word.charAt(0)) < 0) {
          throw in.wrong(word, "a change");
        }
        change(word.substring(1), word.substring(0, 1), 'b');
      }
    }
  }

  private void change(String id, String value, char form) {
    if (id.equals(clock)) {
      rose |= clockLow && value.equals("1");
      clockLow = value.equals("0");
    }
    for (int column : columns.getOrDefault(id, List.of())) {
      now[column] = form == 'r' || form == 'R' ? in.number(value) : bits(value, wires.get(column));
    }
  }

  private double bits(String value, VcdHeader.Wire wire) {
    double word = 0;
    for (int i = 0; i < value.length(); i++) {
      word =
          2 * word
              + switch (value.charAt(i)) {
                case '0', 'l', 'L' -> 0;
                case '1', 'h', 'H' -> 1;
                case 'x', 'X', 'z', 'Z', 'u', 'U', 'w', 'W', '-' -> Double.NaN;
                default -> throw in.wrong(value, "a binary word");
              };
    }
    double half = Math.scalb(0.5, wire.bits());
    return word >= half && wire.isSigned() ? word - 2 * half : word;
  }

  @Override
  public void close() {
    in.close();
  }
}
