package rakeness.signal.io.text.cells;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Limits;

/**
 * The lines of a text file, one at a time in a shared buffer. CR, LF and CRLF all end a line,
 * except inside a quoted cell.
 */
public final class Lines implements AutoCloseable {
  /** A quote that is not closed within this many characters is only a character. */
  private static final int LONGEST_QUOTED = 512;

  private final InputFile file;
  private final Reader reader;
  private final List<UnaryOperator<Head.Line>> rules;
  private final DelimiterIndex marks = new DelimiterIndex();
  private char[] buffer = new char[1 << 16];
  private int filled;
  private boolean refilled;
  private boolean ended;
  private int start;
  private int end;
  private int next;
  private long number;
  private long nextNumber = 1;

  Lines(InputFile file, Charset charset, List<UnaryOperator<Head.Line>> rules) {
    this.rules = rules;
    this.file = file;
    this.reader = new InputStreamReader(new BufferedInputStream(file.open(0), 1 << 16), charset);
  }

  /** Moves to the next line, and says whether there is one. */
  boolean advance() {
    start = next;
    number = nextNumber++;
    if (number == 1 && has(0) && buffer[start] == '\uFEFF') {
      start++;
    }
    int length = 0;
    while (has(length)) {
      length = plainUpTo(start + length) - start;
      if (start + length == filled) {
        continue;
      }
      if (buffer[start + length] != '"') {
        boolean pair =
            buffer[start + length] == '\r' && has(length + 1) && buffer[start + length + 1] == '\n';
        end = start + length;
        next = end + (pair ? 2 : 1);
        return true;
      }
      length = afterQuote(length);
    }
    end = start + length;
    next = end;
    return length > 0;
  }

  /** The line's number in the file, from 1. */
  long number() {
    return number;
  }

  String text() {
    return new String(buffer, start, end - start);
  }

  /** Moves to the next line and splits it, and says whether there is one. */
  public boolean advanceInto(Cells cells) {
    if (!rules.isEmpty()) {
      boolean found = advance();
      Head.Line line = new Head.Line(number, text());
      for (UnaryOperator<Head.Line> rule : rules) {
        line = rule.apply(line);
      }
      cells.split(line.text().toCharArray(), 0, line.text().length(), number);
      return found;
    }
    if (refilled) {
      // The last character is left out, since it may be the first of a CRLF.
      marks.gather(buffer, next, filled - 1);
      refilled = false;
    }
    int plainEnd = cells.splitPlain(buffer, next, marks, nextNumber);
    if (plainEnd >= 0) {
      number = nextNumber++;
      next = plainEnd + (buffer[plainEnd] == '\r' && buffer[plainEnd + 1] == '\n' ? 2 : 1);
      return true;
    }
    boolean found = advance();
    cells.split(buffer, start, end, number);
    return found;
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  private int plainUpTo(int from) {
    char[] chars = buffer;
    for (int i = from; i < filled; i++) {
      char c = chars[i];
      if (c <= '"' && (c == '\n' || c == '\r' || c == '"')) {
        return i;
      }
    }
    return filled;
  }

  /** Goes past a quoted cell if this quote opens one, and else past the quote alone. */
  private int afterQuote(int opening) {
    if (opening > 0 && !isEdge(buffer[start + opening - 1])) {
      return opening + 1;
    }
    int breaks = 0;
    for (int i = opening + 1; i < opening + LONGEST_QUOTED && has(i); i++) {
      breaks += buffer[start + i] == '\n' ? 1 : 0;
      if (buffer[start + i] == '"') {
        char following = has(i + 1) ? buffer[start + i + 1] : '\n';
        if (isEdge(following)) {
          nextNumber += breaks;
          return i + 1;
        } else if (following != '"') {
          break;
        }
        i++;
      }
    }
    return opening + 1;
  }

  private static boolean isEdge(char c) {
    return c <= ' ' || c == ',' || c == ';' || c == '|';
  }

  /** Whether the file has a character this far from the line's start, which may move. */
  private boolean has(int offset) {
    while (start + offset >= filled && !ended) {
      if (offset > Limits.LINE.max()) {
        throw Limits.LINE.exceeded(file);
      }
      refilled = true;
      filled -= start;
      if (start > 0) {
        System.arraycopy(buffer, start, buffer, 0, filled);
        start = 0;
      }
      if (filled == buffer.length) {
        buffer = Arrays.copyOf(buffer, (int) Math.min(4L * filled, Limits.LINE.max() + 1));
      }
      try {
        int read = reader.read(buffer, filled, buffer.length - filled);
        ended = read <= 0;
        filled += Math.max(read, 0);
      } catch (IOException e) {
        throw InputFile.failure(file, e);
      }
    }
    return start + offset < filled;
  }
}
