package rakeness.signal.io.text.rules;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rakeness.signal.io.text.cells.Head;
import rakeness.support.Feedback;

/**
 * Vivado's logic analyser gives each column's radix in a row under the titles: "Radix -
 * UNSIGNED,HEX".
 */
final class IlaRadixes {
  private static final Pattern TITLES = Pattern.compile("(?i)Sample\\Win\\WBuffer");
  private static final Pattern RADIX_ROW =
      Pattern.compile("(?i)Radix\\W{1,3}(?=UNSIGNED|SIGNED|HEX|BINARY|OCTAL)");

  /** What is left of that row once the first column has been deleted in a spreadsheet. */
  private static final Pattern BARE_ROW =
      Pattern.compile("(?:\\W*+(?:UNSIGNED|SIGNED|HEX|BINARY|OCTAL)\\b){1,1024}+\\W*");

  private static final Pattern SEPARATOR = Pattern.compile("[,;\t]");
  private static final Map<String, Radix> RADIXES =
      Map.of("HEX", Radix.HEX, "BINARY", Radix.BIN, "OCTAL", Radix.OCT);

  /** The sample's place in the buffer and in its window, and the trigger. */
  private static final int OWN_COLUMNS = 3;

  private IlaRadixes() {}

  /** Nothing, if this is no such file. */
  static Optional<Head> convert(Head head, @Nullable Radix given, Feedback feedback) {
    Optional<Head.Line> row =
        head.lines().stream().limit(8).filter(IlaRadixes::givesRadixes).findFirst();
    Optional<Head.Line> titles =
        head.lines().stream()
            .limit(8)
            .filter(line -> TITLES.matcher(line.text()).find())
            .findFirst();
    if (row.isEmpty() && titles.isEmpty()) {
      return Optional.empty();
    }
    Head.Line last = row.or(() -> titles).orElseThrow();
    if (row.isEmpty() && given == null) {
      feedback.warn(
          head.file()
              + " has no row of radixes, so took its probes as hexadecimal, as Vivado does; --radix overrules this.");
    }
    String[] names = SEPARATOR.split(RADIX_ROW.matcher(last.text()).replaceFirst(""), -1);
    Radix[] radixes = new Radix[names.length];
    for (int i = 0; i < names.length; i++) {
      radixes[i] =
          row.isPresent()
              ? RADIXES.getOrDefault(
                  names[i].replace("\"", "").strip().toUpperCase(Locale.ROOT), Radix.DEC)
              : i < OWN_COLUMNS ? Radix.DEC : Objects.requireNonNullElse(given, Radix.HEX);
    }
    UnaryOperator<Head.Line> rewrite =
        line -> {
          if (givesRadixes(line)) {
            return line.with("");
          }
          return line.number() <= last.number() || TITLES.matcher(line.text()).find()
              ? line
              : line.with(converted(line.text(), radixes));
        };
    return Optional.of(head.rewritten(Rules.ILA, () -> rewrite));
  }

  private static boolean givesRadixes(Head.Line line) {
    return RADIX_ROW.matcher(line.text()).find()
        || (line.number() > 1 && BARE_ROW.matcher(line.text()).matches());
  }

  private static String converted(String line, Radix[] radixes) {
    Matcher separator = SEPARATOR.matcher(line);
    String between = separator.find() ? separator.group() : ",";
    String[] cells = SEPARATOR.split(line, -1);
    for (int i = 0; i < Math.min(cells.length, radixes.length); i++) {
      cells[i] = cells[i].replace("\"", "").strip();
      if (radixes[i] != Radix.DEC && !cells[i].isEmpty()) {
        cells[i] = Words.decimal(cells[i], radixes[i]).orElse(Rules.SPOILT);
      }
    }
    return String.join(between, cells);
  }
}
