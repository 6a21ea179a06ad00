package rakeness.signal.io.text.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import rakeness.signal.Units;
import rakeness.signal.io.core.Steps;
import rakeness.signal.io.text.cells.Cells;
import rakeness.signal.io.text.cells.Dialect;
import rakeness.signal.io.text.cells.Numbers;

/** What an instrument wrote above or beside its table: the rate, units and channel names. */
public final class Settings {
  private static final String RATE_KEYS =
      "(?:sampl(?:e|ing)|scan|data)[ _]?(?:rate|freq(?:uency)?)(?:_hz)?|abtast(?:rate|frequenz)"
          + "|samples per second|fs|srate|rate";
  private static final String INTERVAL_KEYS =
      "(?:(?:sampl(?:e|ing)|time|horizontal|x)[ _]?)?(?:interval|increment)"
          + "|sampl(?:e|ing)[ _]?period|time[ _]?step|abtastintervall|delta[ _]?[tx]|[tx]inc|dt";
  private static final Pattern TIMING =
      Pattern.compile(
          "(?i)(?:^|[#%\"',;|\t/]|  ) ?(?:(?<rate>"
              + RATE_KEYS
              + ")|"
              + INTERVAL_KEYS
              + ") ?(?:[(\\[](?<inKey>[^)\\]]{1,8})[)\\]])?[\\s\"':=,;|]{1,40}(?:CH\\d:)?"
              + "(?<number>\\+?\\d{1,20}(?:[.,]\\d{1,20}){0,2}(?:e[-+]?\\d{1,3})?)"
              + "(?<end>[\\s\"',;]{0,3})(?<after>[\\p{L}/]{0,12})");
  private static final Pattern PER_SECOND = Pattern.compile("(?i)(sa?|samples?)/s(ec)?$|sps$");
  private static final Pattern UNIT_KEY =
      Pattern.compile("(vertical|y|yaxis|signal)?units?(label)?|einheit");
  private static final Pattern TIME_UNIT_KEY = Pattern.compile("(horizontal|x|xaxis|time)units?");
  private static final Pattern NAME_KEY =
      Pattern.compile("source|lead|label|signal|channel(name|data)?|ableitung");
  private static final Pattern OTHER_KEY =
      Pattern.compile(
          "(?i)"
              + RATE_KEYS
              + "|"
              + INTERVAL_KEYS
              + "|.*(length|points|scale|offset|gain|samples).*");

  /** A key, and the cells after it, each in the place of its column. */
  private record Entry(String key, List<String> values, List<String> distinct) {
    static Entry of(String key, List<String> cells) {
      List<String> values = cells.stream().map(cell -> cell.replaceFirst("^CH\\d:", "")).toList();
      return new Entry(
          key, values, values.stream().filter(one -> !one.isEmpty()).distinct().toList());
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();
  private final Dialect dialect;

  /** Beside the table, a key has one value, since the samples follow on its line. */
  Settings(List<Cells> above, List<Cells> beside, Titles titles, Dialect dialect) {
    this.dialect = dialect;
    lines.addAll(titles.settings());
    for (Cells row : above) {
      lines.add(row.raw());
      String[] inline = row.text(0).split("[:=]", 2);
      boolean inOneCell = inline.length == 2 && !inline[1].isBlank();
      entries.add(
          Entry.of(
              Title.letters(inline[0]),
              inOneCell
                  ? List.of("", inline[1].strip())
                  : IntStream.range(0, Math.min(row.count(), 256))
                      .mapToObj(i -> i == 0 ? "" : row.text(i))
                      .toList()));
    }
    for (Cells row : beside) {
      for (int i = 0; i + 1 < Math.min(row.count(), 64); i++) {
        if (row.kind(i) == Cells.Kind.TEXT) {
          lines.add(row.text(i) + "=\"" + row.text(i + 1) + '"');
          entries.add(Entry.of(Title.letters(row.text(i)), List.of(row.text(i + 1))));
        }
      }
    }
    entries.removeIf(entry -> !isUnitKey(entry.key) && !NAME_KEY.matcher(entry.key).matches());
    entries.subList(Math.min(entries.size(), 16), entries.size()).clear();
  }

  static boolean isUnitKey(String text) {
    String key = Title.letters(text);
    return UNIT_KEY.matcher(key).matches() || TIME_UNIT_KEY.matcher(key).matches();
  }

  public static boolean isKey(String text) {
    return isUnitKey(text) || OTHER_KEY.matcher(text.replaceAll("[\\s:=]+$", "")).matches();
  }

  /** The first rate or sample interval that is stated. */
  public OptionalDouble rateHz() {
    for (String line : lines) {
      for (Matcher found = TIMING.matcher(line); found.find(); ) {
        double rateHz = rateHz(found);
        if (rateHz > 0 && Double.isFinite(rateHz)) {
          return OptionalDouble.of(rateHz);
        }
      }
    }
    return OptionalDouble.empty();
  }

  public String unit(int column) {
    return Title.unitIn(value(UNIT_KEY, column, true));
  }

  public String timeUnit() {
    return value(TIME_UNIT_KEY, -1, true);
  }

  /** A lone name belongs to a column only if that is the only channel. */
  public String name(int column, boolean onlyChannel) {
    return value(NAME_KEY, column, onlyChannel);
  }

  private String value(Pattern key, int column, boolean shared) {
    for (Entry entry : entries) {
      if (key.matcher(entry.key).matches()) {

        if (entry.distinct.size() == 1 && shared) {
          return entry.distinct.get(0);
        } else if (entry.distinct.size() > 1 && column >= 0 && column < entry.values.size()) {
          return entry.values.get(column);
        }
      }
    }
    return "";
  }

  private double rateHz(Matcher found) {
    boolean isRate = found.group("rate") != null;
    String after = found.group("after");
    OptionalDouble own = scale(after, isRate);
    if (own.isEmpty() && !after.isEmpty() && found.group("end").isBlank()) {
      return Double.NaN;
    }
    OptionalDouble scale =
        own.isPresent() ? own : scale(Objects.requireNonNullElse(found.group("inKey"), ""), isRate);
    if (scale.isEmpty() && found.group("inKey") != null) {
      return Double.NaN;
    }
    boolean oneCell =
        dialect.separator() != ','
            || found.group("end").startsWith("\"")
            || (own.isPresent() && found.group("end").isBlank());
    double value = number(found.group("number"), oneCell) * scale.orElse(1);
    return Steps.roundest(isRate ? value : 1 / value, 1e-14);
  }

  /** Headers are often written with another decimal sign than the samples under them. */
  private double number(String text, boolean oneCell) {
    String own = oneCell ? text : text.replaceFirst(",.*", "");
    Dialect usual = new Dialect('\t', dialect.decimal(), true);
    double value = Numbers.parse(own.toCharArray(), 0, own.length(), usual);
    return Double.isNaN(value)
        ? Numbers.parse(
            own.toCharArray(), 0, own.length(), new Dialect('\t', usual.grouping(), true))
        : value;
  }

  private static OptionalDouble scale(String unit, boolean isRate) {
    if (!isRate) {
      return Title.seconds(unit.toLowerCase(Locale.ROOT));
    }
    return Units.factor(PER_SECOND.matcher(unit).replaceFirst("Hz"), "Hz");
  }
}
