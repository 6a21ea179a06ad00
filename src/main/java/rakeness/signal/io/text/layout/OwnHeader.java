package rakeness.signal.io.text.layout;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import rakeness.signal.SignalInfo;
import rakeness.signal.StartTime;
import rakeness.signal.io.core.Names;
import rakeness.signal.io.text.cells.Cells;
import rakeness.signal.io.text.cells.Numbers;
import rakeness.support.Text;

/** The comment lines above the CSV that we write, which keep what is known of the signal. */
public final class OwnHeader {
  private static final String FAMILY = "# rakeness signal ";
  private static final String SIGNATURE = FAMILY + 1;
  private static final Pattern SETTING =
      Pattern.compile("(?s)# (Channel|Unit|Shape|Recorded): (.*)");
  private static final Pattern ESCAPE = Pattern.compile("%([0-7][0-9A-F])");

  private OwnHeader() {}

  public static String of(SignalInfo info) {
    Double rateHz = info.sampleRateHz();
    String shape = info.frameShape().stream().map(String::valueOf).collect(Collectors.joining("x"));
    return SIGNATURE
        + "\n"
        + setting("Channel", info.channel())
        + setting("Unit", info.unit())
        + setting("Sample rate", rateHz == null ? "" : Numbers.spell(rateHz) + " Hz")
        + setting("Shape", shape)
        + setting("Recorded", Objects.toString(info.start(), ""));
  }

  /** Whether these first lines of a file are ours, and promise several values in each line. */
  static boolean announcesRows(List<String> lines) {
    return lines.indexOf(SIGNATURE) == 0
        && lines.stream().anyMatch(line -> line.startsWith("# Shape"));
  }

  /** What the header says, unless it is not ours or the table has been given other columns. */
  public static Optional<SignalInfo> read(Table table, @Nullable Double rateHz) {
    List<String> lines = table.above().stream().map(row -> row.text(0)).toList();
    if (lines.isEmpty() || !lines.get(0).startsWith(FAMILY)) {
      return Optional.empty();
    }
    if (!lines.get(0).equals(SIGNATURE)) {
      throw table.file().refusal("was written by a newer rakeness; read it with that.");
    }
    for (Cells row : table.above()) {
      if (!row.isComment() && row.raw().matches(".*\\d.*")) {
        throw table
            .file()
            .refusal(
                "has %s in line %d, where a sample belongs; correct or remove that line.",
                Names.quote(row.raw()), row.line());
      }
    }
    Map<String, String> settings = new HashMap<>();
    lines.stream()
        .map(SETTING::matcher)
        .filter(Matcher::matches)
        .forEach(line -> settings.put(line.group(1), unescaped(line.group(2))));
    String shape = settings.getOrDefault("Shape", "");
    List<Integer> frame =
        shape.matches("\\d{1,7}(x\\d{1,7})?")
            ? Arrays.stream(shape.split("x", -1)).map(Integer::valueOf).toList()
            : List.of();
    if (frame.stream().mapToLong(axis -> axis).reduce(1, (a, b) -> a * b)
        != table.columns().length) {
      return Optional.empty();
    }
    return Optional.of(
        new SignalInfo(
            table.file().toString(),
            settings.getOrDefault("Channel", ""),
            settings.getOrDefault("Unit", ""),
            rateHz,
            frame,
            start(table, settings.get("Recorded"))));
  }

  private static @Nullable StartTime start(Table table, @Nullable String text) {
    return text == null
        ? null
        : StartTime.parse(text.strip())
            .orElseThrow(
                () ->
                    table
                        .file()
                        .refusal(
                            "gives %s as the time of its recording; write it as 2024-01-31T12:00:00, or remove that line.",
                            Names.quote(text)));
  }

  /** Percent-encodes whatever could end the cell or the line, and so let a formula begin. */
  private static String setting(String key, String value) {
    StringBuilder line = new StringBuilder("# " + key + ": ");
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      boolean opensFormula = i == 0 || value.charAt(i - 1) == ' ';
      if (c < ' ' || "%,;\"|".indexOf(c) >= 0 || (opensFormula && "=+-@".indexOf(c) >= 0)) {
        line.append(Text.format("%%%02X", (int) c));
      } else {
        line.append(c);
      }
    }
    return value.isEmpty() ? "" : line + "\n";
  }

  private static String unescaped(String value) {
    return ESCAPE
        .matcher(value)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
