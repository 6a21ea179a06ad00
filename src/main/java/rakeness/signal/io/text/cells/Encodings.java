package rakeness.signal.io.text.cells;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import rakeness.signal.io.core.InputFile;

/** Finds a text file's encoding. A byte-order mark counts before the user's word. */
public final class Encodings {
  public static final Charset LEGACY = Charset.forName("windows-1252");

  private static final int SAMPLE_BYTES = 1 << 16;

  private Encodings() {}

  public static Charset of(InputFile file, @Nullable Charset given) {
    byte[] start = file.bytes(0, SAMPLE_BYTES);
    Charset charset = marked(start);
    if (charset == null) {
      charset = given == null ? unmarked(start) : given;
    }
    // A logger that loses power leaves a run of zeros at the end.
    String text = new String(start, charset).trim().replace("\n\0", "\n");
    long controls = text.chars().filter(c -> c < '\t' || (c > '\r' && c < '\32')).count();
    if (controls > 2 + text.length() / 100) {
      throw file.refusal(
          "is neither text nor in a format that is read; give --raw if it is bare binary numbers, or if it is a WFDB signal file, put its header beside it.");
    }
    return charset;
  }

  private static @Nullable Charset marked(byte[] start) {
    if (InputFile.holds(start, 0, "\377\376\0\0") || InputFile.holds(start, 0, "\0\0\376\377")) {
      return Charset.forName("UTF-32");
    } else if (InputFile.holds(start, 0, "\377\376")) {
      return UTF_16LE;
    } else if (InputFile.holds(start, 0, "\376\377")) {
      return UTF_16BE;
    }
    return InputFile.holds(start, 0, "\357\273\277") ? UTF_8 : null;
  }

  private static Charset unmarked(byte[] start) {
    int[] zeros = new int[2];
    for (int i = 0; i < start.length; i++) {
      zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) > 0.45 * start.length) {
      return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }
    String text = new String(start, UTF_8);
    long invalid = text.chars().filter(c -> c == '\uFFFD').count();
    long valid = text.chars().filter(c -> c > 127).count() - invalid;
    return invalid > valid ? LEGACY : UTF_8;
  }
}
