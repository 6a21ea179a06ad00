package rakeness.signal.io.core;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import rakeness.support.InputException;

/**
 * The words and lines of text that a program wrote, with their places in bytes. NUL bytes are
 * passed over, so that the UTF-16 of LTspice reads as ASCII does.
 */
public final class Tokens implements AutoCloseable {
  private static final int LONGEST = 1 << 16;
  private final InputFile file;
  private final InputStream in;
  private final byte[] buffer = new byte[1 << 13];
  private byte[] text = new byte[64];
  private long start;
  private int at;
  private int filled;

  public Tokens(InputFile file, long offset) {
    this.file = file;
    this.in = file.open(offset);
    this.start = offset;
  }

  /** The place of the next byte. */
  public long position() {
    return start + at;
  }

  public boolean hasMore() {
    if (at == filled) {
      start += filled;
      at = 0;
      try {
        filled = in.readNBytes(buffer, 0, buffer.length);
      } catch (IOException e) {
        throw InputFile.failure(file, e);
      }
    }
    return at < filled;
  }

  /** Passes over blanks and line ends, and says whether a word follows. */
  public boolean hasWord() {
    while (hasMore() && (buffer[at] & 0xff) <= ' ') {
      at++;
    }
    return at < filled;
  }

  /** The next word, which is empty at the end of the file. */
  public String word() {
    int length = hasWord() ? collect(true) : 0;
    return new String(text, 0, length, StandardCharsets.ISO_8859_1);
  }

  /** Passes over up to this many words, and says how many there were. */
  public long skip(long words) {
    long done = 0;
    for (; done < words && hasWord(); done++) {
      collect(true);
    }
    return done;
  }

  /** The rest of this line, without the blanks around it. */
  public String line() {
    int length = collect(false);
    at += at < filled ? 1 : 0;
    return Names.decode(text, 0, length).strip();
  }

  public void skipLine() {
    boolean ended = false;
    while (!ended && hasMore()) {
      ended = buffer[at++] == '\n';
    }
  }

  /** The number that a word of this file spells. */
  public double number(String word) {
    try {
      return NumberInput.parseDouble(word, true);
    } catch (NumberFormatException e) {
      return switch (word.toLowerCase(Locale.ROOT)) {
        case "nan", "-nan", "na" -> Double.NaN;
        case "inf" -> Double.POSITIVE_INFINITY;
        case "-inf" -> Double.NEGATIVE_INFINITY;
        default -> throw wrong(word, "a number");
      };
    }
  }

  public InputException wrong(String found, String expected) {
    return file.refusal(
        "has %s before byte %d, where %s belongs; copy or save it again.",
        found.isEmpty() ? "nothing" : Names.quote(found), position(), expected);
  }

  /** This many numbers, with so many words passed over before the first and between any two. */
  public static Values numbers(InputFile file, long offset, long before, int between, long count) {
    Tokens tokens = new Tokens(file, offset);
    return new Values() {
      private long done;

      @Override
      protected int decode() {
        int size = (int) Math.min(BLOCK, count - done);
        double[] out = block(size);
        for (int i = 0; i < size; i++) {
          tokens.skip(done++ == 0 ? before : between);
          out[i] = tokens.number(tokens.word());
        }
        return size == 0 ? -1 : size;
      }

      @Override
      public void close() {
        tokens.close();
      }
    };
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }

  private int collect(boolean oneWord) {
    int length = 0;
    for (; hasMore(); at++) {
      int next = buffer[at] & 0xff;
      if (next == '\n' || (oneWord && next <= ' ' && next > 0)) {
        break;
      }
      if (length == text.length) {
        if (length == LONGEST) {
          throw file.refusal(
              "has a word or line beyond the limit of %,d bytes; check that it is not damaged.",
              LONGEST);
        }
        text = Arrays.copyOf(text, 2 * length);
      }
      text[length] = (byte) next;
      length += next == 0 ? 0 : 1;
    }
    return length;
  }
}
