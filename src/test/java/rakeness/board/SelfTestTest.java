package rakeness.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import rakeness.board.link.Frame;
import rakeness.board.link.Protocol;

/** The self-test must find faults. That a sound board passes is tested with the command. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SelfTestTest {
  /** Bytes into an identity. */
  private static final int IMAGE_WORDS = 8;

  private static List<SelfTest.Check> failures(Consumer<Frame> fault) {
    try (Bench bench = new Bench()) {
      bench.line.forge(
          frame -> {
            // A small memory keeps this quick.
            if (frame.type() == Protocol.REPLY_IDENTITY) {
              frame.fields().putInt(IMAGE_WORDS, 100);
            }
            fault.accept(frame);
            return frame;
          });
      return SelfTest.run(bench.board()).stream().filter(check -> !check.passed()).toList();
    }
  }

  @Test
  void findsANoisyLink() {
    try (Bench bench = new Bench()) {
      bench.line.addNoise(1e-4, 5);
      assertThat(SelfTest.run(bench.board()))
          .singleElement()
          .satisfies(check -> assertThat(check.likelyCause()).contains("cable"));
    }
  }

  @Test
  void findsAStuckBitInTheMemory() {
    List<SelfTest.Check> failures =
        failures(
            frame -> {
              if (frame.type() == Protocol.REPLY_WORDS) {
                frame.payload()[4 * 77] |= 4;
              }
            });
    assertThat(failures)
        .extracting(SelfTest.Check::detail)
        .containsExactly("word 77 reads back wrong");
  }

  @Test
  void findsAWrongSum() {
    List<SelfTest.Check> failures =
        failures(
            frame -> {
              if (frame.type() == Protocol.REPLY_MEASUREMENT) {
                frame.payload()[8 + 2 * 3] ^= 1;
              }
            });
    assertThat(failures).extracting(SelfTest.Check::name).containsExactly("integrators");
    assertThat(failures.get(0).detail())
        .isEqualTo("lane 3 of window 0 gave 4701 where 4700 is right");
  }
}
