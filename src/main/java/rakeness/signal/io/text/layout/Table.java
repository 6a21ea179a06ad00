package rakeness.signal.io.text.layout;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.text.cells.Cells;
import rakeness.signal.io.text.cells.Dialect;
import rakeness.signal.io.text.cells.Lines;
import rakeness.support.Feedback;

/**
 * The table in a text file, as its first lines show it.
 *
 * @param above the lines before the samples
 * @param first the first lines of samples
 * @param columns those that hold numbers or times
 * @param core those of them that usually do, and that every line has to reach
 */
public record Table(
    InputFile file,
    Charset charset,
    Dialect dialect,
    List<Cells> above,
    List<Cells> first,
    int[] columns,
    int[] core,
    Titles titles) {

  private static final int SAMPLE_LINES = 1000;
  private static final int SAMPLE_CHARACTERS = 1 << 18;

  /**
   * Finds the table.
   *
   * @param decimals the decimal signs that the file may use
   * @param headerLines how many lines stand before the samples, if the user said so
   */
  public static Table find(
      InputFile file,
      Charset charset,
      String decimals,
      @Nullable Integer headerLines,
      boolean matrix,
      Feedback feedback) {
    List<String> texts = new ArrayList<>();
    List<Long> numbers = new ArrayList<>();
    int header = headerLines == null ? 0 : headerLines;
    int inHeader = 0;
    try (Lines lines = new Lines(file, charset)) {
      for (long characters = 0;
          wantsMore(texts.size() - inHeader, characters) && lines.advance(); ) {
        String text = lines.text();
        // Of a long header, only the start and the titles at its end can matter.
        boolean passedOver = inHeader > SAMPLE_LINES / 2 && lines.number() < header - 1;
        if (!text.isBlank() && !passedOver) {
          texts.add(text);
          numbers.add(lines.number());
          inHeader += lines.number() <= header ? 1 : 0;
          characters += text.length();
        }
      }
    }
    Dialect dialect =
        DialectGuess.of(file, texts.subList(inHeader, texts.size()), decimals, matrix);
    List<Cells> rows = new ArrayList<>();
    for (int i = 0; i < texts.size(); i++) {
      rows.add(Cells.of(file, dialect, texts.get(i), numbers.get(i)));
    }
    Body body = new Body(file, rows, inHeader);
    int start = headerLines == null ? body.start(feedback) : inHeader;
    List<Cells> above = rows.subList(0, start);
    Titles titles = Titles.of(above, body.core(), body.width(), dialect);
    return new Table(
        file,
        charset,
        dialect,
        above,
        body.samples(start),
        body.columns(start, titles),
        body.core(),
        titles);
  }

  /** A very wide table still needs its titles and a row or two. */
  private static boolean wantsMore(int lines, long characters) {
    return lines < SAMPLE_LINES && characters < (lines < 4 ? 16L : 1L) * SAMPLE_CHARACTERS;
  }

  public Settings settings() {
    return new Settings(above, first.subList(0, Math.min(first.size(), 32)), titles, dialect);
  }

  public boolean isClock(int column) {
    return first.get(0).kind(column) == Cells.Kind.CLOCK;
  }
}
