package rakeness.signal.io.text.layout;

import java.util.List;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Names;
import rakeness.signal.io.text.cells.Cells;
import rakeness.signal.io.text.cells.Dialect;
import rakeness.signal.io.text.cells.Head;
import rakeness.support.Feedback;
import rakeness.support.Text;

/**
 * The table in a text file, as its first lines show it.
 *
 * @param above the lines before the samples
 * @param first the first lines of samples
 * @param columns those that hold numbers or times
 * @param core those of them that usually do, and that every line has to reach
 */
public record Table(
    Head head,
    Dialect dialect,
    List<Cells> above,
    List<Cells> first,
    int[] columns,
    int[] core,
    Titles titles) {

  /** Finds the table, which uses one of these decimal signs. */
  public static Table find(Head head, String decimals, boolean matrix, Feedback feedback) {
    InputFile file = head.file();
    List<String> texts = head.belowHeader().stream().map(Head.Line::text).toList();
    int inHeader = head.lines().size() - texts.size();
    Dialect dialect = DialectGuess.of(file, texts, decimals, matrix);
    List<Cells> rows =
        head.lines().stream()
            .map(line -> Cells.of(file, dialect, line.text(), line.number()))
            .toList();
    Body body = new Body(file, rows, inHeader);
    int start = head.headerLines() == null ? body.start(feedback) : inHeader;
    boolean cut = head.headerLines() == null && start > 0 && body.isFragment(start - 1);
    if (cut) {
      feedback.warn(
          Text.format(
              "Left out line %d of %s, %s, which is no whole row of samples.",
              rows.get(start - 1).line(), file, Names.quote(rows.get(start - 1).raw())));
    }
    List<Cells> above = rows.subList(0, cut ? start - 1 : start);
    Titles titles =
        head.titles().isEmpty()
            ? Titles.of(above, body.core(), body.width(), dialect)
            : new Titles(head.titles(), List.of());
    return new Table(
        head,
        dialect,
        above,
        body.samples(start),
        body.columns(start, titles),
        body.core(),
        titles);
  }

  public InputFile file() {
    return head.file();
  }

  public Settings settings() {
    return new Settings(above, first.subList(0, Math.min(first.size(), 32)), titles, dialect);
  }

  public boolean isClock(int column) {
    return first.get(0).kind(column) == Cells.Kind.CLOCK;
  }
}
