package rakeness.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import rakeness.support.InputException;

/**
 * Seeded mutation fuzzing. A reader may take a damaged file or refuse it, but must not throw
 * anything else, hang, or allocate much. {@code -Dfuzz.rounds=20000} makes a longer search.
 */
public final class Fuzzer {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 200);
  private static final long MOST_BYTES = 128 << 20;
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");
  private static final List<String> NUMBERS =
      List.of(
          "0",
          "-1",
          "1",
          "65536",
          "99999999",
          "2147483647",
          "4294967295",
          "9223372036854775807",
          "99999999999999999999",
          "1e308",
          "-1e308",
          "1e-320",
          "1e999",
          "NaN",
          "",
          "0.5",
          "null");
  private static final List<String> PIECES =
      List.of(
          "\0\0\0\0",
          "\377\377\377\377",
          "\377\377\377\177",
          "\177\377\377\377",
          "\0\0\0\200",
          "\0\0\1\0",
          "\n",
          "\r",
          "\"",
          "'",
          ",",
          ";",
          "\t",
          " ",
          "#",
          ":",
          "(",
          "[",
          "{",
          "/",
          "~");

  private Fuzzer() {}

  public static void fuzz(Path file, byte[] valid, Runnable reader) {
    fuzz(file, valid, UnaryOperator.identity(), reader);
  }

  /**
   * Reads mutations of a valid file.
   *
   * @param seal makes a file of mutated content, with checksums that let the damage get further
   */
  public static void fuzz(Path file, byte[] valid, UnaryOperator<byte[]> seal, Runnable reader) {
    assertTimeoutPreemptively(
        Duration.ofSeconds(60L + ROUNDS),
        () -> {
          Files.write(file, seal.apply(valid));
          reader.run();
          Random random = new Random(valid.length);
          int refused = 0;
          for (int round = 0; round < ROUNDS; round++) {
            String content = new String(valid, ISO_8859_1);
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
              content = content.isEmpty() ? content : mutated(content, random);
            }
            Files.write(file, seal.apply(content.getBytes(ISO_8859_1)));
            refused += refusal(file.getFileName() + " in round " + round, reader).isEmpty() ? 0 : 1;
          }
          assertThat(refused).as("refusals of %s", file).isPositive();
          Files.write(file, seal.apply(valid));
        });
  }

  /** Runs a reader under the rules, and gives its refusal, or nothing if it took the file. */
  public static String refusal(String what, Runnable reader) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    String message = "";
    try {
      reader.run();
    } catch (InputException e) {
      message = e.getMessage();
    } catch (RuntimeException e) {
      throw new AssertionError(what + " threw " + e, e);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before)
        .as("bytes allocated for %s", what)
        .isLessThan(MOST_BYTES);
    return message;
  }

  private static String mutated(String content, Random random) {
    // Half of the changes go to the start, where the header is.
    int at =
        random.nextInt(random.nextBoolean() ? content.length() : Math.min(content.length(), 256));
    int end = Math.min(content.length(), at + 1 + random.nextInt(16));
    String piece = PIECES.get(random.nextInt(PIECES.size()));
    return switch (random.nextInt(10)) {
      case 0 -> content.substring(0, at);
      case 1 -> replaced(content, at, end, "");
      case 2 ->
          replaced(content, at, at, content.substring(at, end).repeat(1 + random.nextInt(99)));
      case 3 -> replaced(content, at, at, piece);
      case 4 -> overwritten(content, at, piece);
      case 5 -> overwritten(content, at & ~3, piece);
      case 6, 7 ->
          overwritten(content, at, "" + (char) (content.charAt(at) ^ 1 << random.nextInt(8)));
      default -> withExtremeNumber(content, random);
    };
  }

  private static String withExtremeNumber(String content, Random random) {
    List<MatchResult> numbers = NUMBER.matcher(content).results().limit(100).toList();
    if (numbers.isEmpty()) {
      return content;
    }
    MatchResult old = numbers.get(random.nextInt(numbers.size()));
    String number = NUMBERS.get(random.nextInt(NUMBERS.size()));
    return random.nextBoolean()
        ? replaced(content, old.start(), old.end(), number)
        : overwritten(content, old.start(), number);
  }

  private static String overwritten(String content, int at, String piece) {
    return replaced(content, at, Math.min(content.length(), at + piece.length()), piece);
  }

  private static String replaced(String content, int from, int to, String piece) {
    return content.substring(0, from) + piece + content.substring(to);
  }
}
