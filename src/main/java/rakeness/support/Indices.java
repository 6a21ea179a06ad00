package rakeness.support;

import java.util.List;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Lists of indices as users type them: "0,3,8-11". */
public final class Indices {
  private static final Pattern ITEM = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");

  private Indices() {}

  /** The indices, rising and each once, all below {@code count}. */
  public static List<Integer> parse(String flag, String text, int count) {
    TreeSet<Integer> indices = new TreeSet<>();
    for (String item : text.split(",", -1)) {
      Matcher match = ITEM.matcher(item.strip());
      int from = match.matches() ? Integer.parseInt(match.group(1)) : count;
      int to = from >= count || match.group(2) == null ? from : Integer.parseInt(match.group(2));
      if (to < from || to >= count) {
        throw new InputException(
            Text.format(
                "%s has '%s'; give numbers from 0 to %d, with commas between them or as A-B.",
                flag, item, count - 1));
      }
      IntStream.rangeClosed(from, to).forEach(indices::add);
    }
    return List.copyOf(indices);
  }
}
