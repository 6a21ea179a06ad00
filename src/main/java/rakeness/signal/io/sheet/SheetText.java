package rakeness.signal.io.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import rakeness.signal.io.core.BlockStream;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Limits;

/** A sheet as lines of UTF-8, with tabs between the cells. A line's number is that of its row. */
final class SheetText extends BlockStream {
  private static final int MOST_ROWS = 1 << 20;
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS", Locale.ROOT);
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^\\]]{3,}]|\\\\.");
  private static final Pattern TIME = Pattern.compile("(?i)[hm]]?:[ms]|yy|\\[s");

  private final InputFile file;
  private final ReadableWorkbook book;
  private final Iterator<Row> rows;
  private final Map<String, Boolean> isTime = new HashMap<>();
  private int lastRow;
  private int width;

  SheetText(InputFile file, ReadableWorkbook book, int sheet) throws IOException {
    this.file = file;
    this.book = book;
    try {
      this.rows = book.getSheet(sheet).orElseThrow().openStream().iterator();
    } catch (IOException | RuntimeException e) {
      book.close();
      throw e;
    }
  }

  @Override
  protected @Nullable ByteBuffer next() {
    String lines =
        file.parse(
            Workbook.FORMAT,
            () -> {
              StringBuilder text = new StringBuilder();
              while (text.length() < 1 << 14 && rows.hasNext()) {
                append(rows.next(), text);
              }
              return text.toString();
            });
    return lines.isEmpty() ? null : ByteBuffer.wrap(lines.getBytes(UTF_8));
  }

  private void append(Row row, StringBuilder text) {
    if (row.getRowNum() <= lastRow || row.getRowNum() > MOST_ROWS) {
      throw file.refusal(
          "has a row %d after row %d, out of order or beyond the limit; save it again.",
          row.getRowNum(), lastRow);
    }
    text.append("\n".repeat(row.getRowNum() - lastRow - 1));
    lastRow = row.getRowNum();
    // A sheet leaves out empty cells at the end of a row, and there they are missing values.
    width = Math.max(width, row.getCellCount());
    for (int column = 0; column < width; column++) {
      text.append(column == 0 ? "" : "\t")
          .append(row.hasCell(column) ? spell(row.getCell(column)) : "");
      Limits.LINE.check(file, text.length());
    }
    text.append('\n');
  }

  private String spell(Cell cell) {
    String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
    if (cell.getValue() instanceof BigDecimal) {
      String format = cell.getDataFormatString();
      boolean time =
          format != null
              && isTime.computeIfAbsent(
                  format, key -> TIME.matcher(LITERAL.matcher(key).replaceAll("")).find());
      return time ? CLOCK.format(cell.asDate()) : raw;
    }
    // A formula that was never calculated has no value, and must not pass for an empty cell.
    if (raw.isEmpty()) {
      return cell.getFormula() != null && cell.getValue() == null ? "#VALUE!" : "";
    }
    return '"' + raw.replace("\"", "\"\"").replaceAll("\\p{Cntrl}", " ") + '"';
  }

  @Override
  public void close() throws IOException {
    book.close();
  }
}
