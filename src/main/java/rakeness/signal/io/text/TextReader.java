package rakeness.signal.io.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rakeness.signal.SignalInfo;
import rakeness.signal.Units;
import rakeness.signal.io.core.Arrangement;
import rakeness.signal.io.core.Channel;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Limits;
import rakeness.signal.io.core.SignalFile;
import rakeness.signal.io.core.StoredArray;
import rakeness.signal.io.core.Values;
import rakeness.signal.io.text.cells.Cells;
import rakeness.signal.io.text.cells.Clock;
import rakeness.signal.io.text.cells.Encodings;
import rakeness.signal.io.text.cells.Head;
import rakeness.signal.io.text.layout.Axis;
import rakeness.signal.io.text.layout.OwnHeader;
import rakeness.signal.io.text.layout.Settings;
import rakeness.signal.io.text.layout.Table;
import rakeness.signal.io.text.layout.Title;
import rakeness.signal.io.text.rows.KeptColumn;
import rakeness.signal.io.text.rows.Rows;
import rakeness.signal.io.text.rows.Spacing;
import rakeness.signal.io.text.rows.TextValues;
import rakeness.signal.io.text.rows.Timing;
import rakeness.signal.io.text.rules.Rules;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * Reads tables of numbers from text, as scopes, loggers and spreadsheets save them. The first lines
 * give the layout, and one pass checks the rows and their times. That pass keeps the channel that
 * is likely to be read, and a later pass gives any other.
 */
public final class TextReader {
  private static final String FORMAT = "text";
  private static final Pattern FOREIGN_WORD = Pattern.compile("[^\\p{ASCII}]{3}");
  private static final Pattern NUMBER_OR_BLANK = Pattern.compile("[-+.,\\deE]*");

  private final Table table;
  private final Settings settings;
  private final Feedback feedback;

  /**
   * Whether an instrument may have written the values, which rules out our own files and matrices.
   */
  private boolean measured;

  private long rows;
  private KeptColumn kept = new KeptColumn(-1);

  private TextReader(InputFile file, TextOptions options, boolean matrix, Feedback feedback) {
    Head head = Head.of(file, Encodings.of(file, options.encoding()), options.headerLines());
    this.table =
        Table.find(
            Rules.apply(head, options.radix(), feedback), options.decimalSigns(), matrix, feedback);
    this.settings = table.settings();
    this.feedback = feedback;
  }

  /**
   * Reads a file of signals.
   *
   * @param channel the name or index of the channel that will be read, as a hint
   */
  public static SignalFile read(
      InputFile file,
      TextOptions options,
      @Nullable String channel,
      Arrangement arrangement,
      Spacing spacing,
      Feedback feedback) {
    TextReader reader = new TextReader(file, options, arrangement.windows(), feedback);
    OptionalDouble stated = reader.settings.rateHz();
    Optional<SignalInfo> own =
        OwnHeader.read(reader.table, stated.isPresent() ? stated.getAsDouble() : null);
    if (own.isPresent() && !arrangement.transpose()) {
      return reader.ownFile(own.get());
    }
    reader.measured = own.isEmpty();
    boolean streams = !arrangement.windows() && !arrangement.transpose();
    Axis axis =
        Axis.of(
            reader.table, options.timeColumn(), streams, spacing == Spacing.RESAMPLED, feedback);
    if (axis.channels(reader.table).length == 0) {
      throw file.refusal("holds times but no values; give a file with a signal in it.");
    }
    if (options.encoding() == null) {
      reader.noteCodePage();
    }
    return streams ? reader.streams(axis, channel, spacing) : reader.arranged(axis, arrangement);
  }

  /** All columns of numbers, but for the count of rows that pandas and R put first. */
  public static StoredArray array(InputFile file, TextOptions options, Feedback feedback) {
    TextReader reader = new TextReader(file, options, true, feedback);
    Axis axis = Axis.of(reader.table, null, false, false, feedback);
    boolean unnamed = axis.index() >= 0 && reader.table.titles().of(axis.index()).name().isEmpty();
    List<String> names = reader.table.titles().names();
    List<String> words =
        names.stream().filter(NUMBER_OR_BLANK.asMatchPredicate().negate()).toList();
    if (!words.isEmpty() && 2 * words.size() < names.size()) {
      feedback.warn(
          Text.format(
              "Took the first line of %s as titles, because it holds '%s'; correct that cell if the line is a row.",
              file.path(), words.get(0)));
    }
    reader.scan(null);
    return reader.stored((unnamed ? new Axis(-1, axis.index()) : Axis.NONE).channels(reader.table));
  }

  private SignalFile ownFile(SignalInfo info) {
    kept = new KeptColumn(likelyColumn(table.columns(), null));
    scan(null);
    Channel channel =
        new Channel(
            info.channel(),
            info.unit(),
            info.sampleRateHz(),
            info.frameShape(),
            rows * info.frameLength(),
            () -> values(table.columns()));
    return new SignalFile(FORMAT, List.of(channel), false, List.of("written by rakeness"), null)
        .startingAt(info.start());
  }

  private SignalFile streams(Axis axis, @Nullable String channel, Spacing spacing) {
    int[] columns = axis.channels(table);
    kept = new KeptColumn(likelyColumn(columns, channel));
    Timing timing = new Timing(table, axis, spacing, feedback);
    scan(axis.equals(Axis.NONE) ? null : timing);
    if (rows == 1 && columns.length > 1 && table.titles().names().isEmpty()) {
      return describe(axis, stored(columns).channels("", Arrangement.COLUMNS), columns);
    }
    Limits.checkColumns(table.file(), columns.length);
    Double rateHz = timing.rateHz(settings);
    List<Title> titles = titles(columns);
    List<Channel> channels = new ArrayList<>();
    for (int i = 0; i < columns.length; i++) {
      int[] one = {columns[i]};
      Title title = titles.get(i);
      InputException mixed = mixedUnits(columns[i]);
      channels.add(
          mixed != null
              ? Channel.unreadable(title.name(), mixed)
              : new Channel(title.name(), title.unit(), rateHz, List.of(), rows, () -> values(one))
                  .withTimes(timing.timeline()));
    }
    // Unknown bits in a word are gaps, as they are in a simulator's own dump.
    List<String> rules = table.head().details();
    return new SignalFile(
        FORMAT,
        channels,
        rules.contains(Rules.WORDS),
        details(axis),
        chosen -> values(Arrays.stream(chosen).map(i -> columns[i]).toArray()),
        rules.contains(Rules.ILA),
        channels.size(),
        axis.time() < 0 ? null : Clock.start(table.first().get(0).text(axis.time())));
  }

  /** The rows are windows or channels, so times down the first column give no rate. */
  private SignalFile arranged(Axis axis, Arrangement arrangement) {
    int[] columns = axis.channels(table);
    scan(null);
    return describe(axis, stored(columns).channels("", arrangement), columns);
  }

  private SignalFile describe(Axis axis, List<Channel> bare, int[] columns) {
    OptionalDouble stated = settings.rateHz();
    Double rateHz = stated.isPresent() ? stated.getAsDouble() : null;
    InputException mixed = mixedUnits(columns[0]);
    if (mixed != null) {
      throw mixed;
    }
    String unit = titles(new int[] {columns[0]}).get(0).unit();
    List<Channel> channels = bare.stream().map(one -> one.withMeaning(unit, rateHz)).toList();
    return new SignalFile(FORMAT, channels, false, details(axis), null);
  }

  private void scan(@Nullable Timing timing) {
    try (Rows pass = new Rows(table)) {
      while (pass.advance()) {
        if (timing != null) {
          timing.add(pass);
        }
        kept.add(pass.cells());
      }
      pass.report(timing != null, feedback);
      rows = pass.count();
    }
  }

  /** The column that this channel seems to name, or -1. A wrong guess only costs time. */
  private int likelyColumn(int[] columns, @Nullable String channel) {
    for (int i = 0; i < columns.length; i++) {
      if (columns.length == 1
          || table.titles().of(columns[i]).name().equalsIgnoreCase(channel)
          || String.valueOf(i).equals(channel)) {
        return columns[i];
      }
    }
    return -1;
  }

  private Values values(int[] columns) {
    Optional<Values> ready = columns.length == 1 ? kept.values(columns[0]) : Optional.empty();
    return ready.orElseGet(() -> new TextValues(table, columns, 0, rows, measured));
  }

  private StoredArray stored(int[] columns) {
    int width = columns.length;
    StoredArray.Storage storage =
        (first, step, count) ->
            step == 1
                ? new TextValues(table, columns, first / width, count / width, measured)
                : values(new int[] {columns[(int) first]});
    return new StoredArray(table.file(), List.of(rows, (long) width), false, storage);
  }

  /** Settings fill in what the titles lack, and tell apart columns that have one title. */
  private List<Title> titles(int[] columns) {
    boolean alike =
        Arrays.stream(columns).mapToObj(table.titles()::of).map(Title::name).distinct().count()
            < columns.length;
    List<Title> titles = new ArrayList<>();
    for (int column : columns) {

      Title title = table.titles().of(column);
      String set = settings.name(column, columns.length == 1);
      titles.add(
          new Title(
              (alike || title.name().isEmpty()) && !set.isEmpty() ? set : title.name(),
              title.unit().isEmpty() ? settings.unit(column) : title.unit()));
    }
    return titles;
  }

  /** Some meters write each value with a unit of its own, such as 900 mV and then 1.2 V. */
  private @Nullable InputException mixedUnits(int column) {
    String first = table.first().get(0).text(column + 1);
    for (Cells row : Units.isKnown(first) ? table.first() : List.<Cells>of()) {
      if (Units.factor(first, row.text(column + 1)).orElse(1) != 1) {
        return table
            .file()
            .refusal(
                "changes its unit from %s to %s in line %d; save all values in one unit.",
                first, row.text(column + 1), row.line());
      }
    }
    return null;
  }

  private List<String> details(Axis axis) {
    List<String> details = new ArrayList<>();
    details.add(table.head().charset().name());
    details.add(table.dialect().describe());
    details.addAll(table.head().details());
    details.add("samples from line " + table.first().get(0).line());
    if (axis.time() >= 0) {
      details.add("times in the column with index " + axis.time());
    }
    if (axis.index() >= 0) {
      details.add("a count of samples in the column with index " + axis.index());
    }
    return details;
  }

  /** Western text has an accent here and there, and other code pages give whole runs of them. */
  private void noteCodePage() {
    if (table.head().charset().equals(Encodings.LEGACY)
        && table.above().stream().anyMatch(row -> FOREIGN_WORD.matcher(row.raw()).find())) {
      feedback.warn(
          Text.format(
              "Read %s as windows-1252, which garbles its titles; name its code page with"
                  + " --encoding.",
              table.file()));
    }
  }
}
