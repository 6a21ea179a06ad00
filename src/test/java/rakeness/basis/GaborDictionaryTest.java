package rakeness.basis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.support.Workers;

class GaborDictionaryTest {
  private static final int LENGTH = 64;

  /** Each window is one of three narrow pulses. */
  private final Matrix windows =
      Matrix.build(
          30, LENGTH, (i, t) -> Math.exp(-Math.PI * Math.pow((t - 12 - 17 * (i % 3)) / 4.0, 2)));

  @Test
  void findsTheAtomsThatTheWindowsAreMadeOf() {
    Dictionary dictionary = GaborDictionary.train(windows, 8, Workers.SERIAL);

    assertThat(dictionary.size()).isEqualTo(8);
    assertThat(dictionary.constantAtom()).hasValue(0);
    for (int i = 0; i < 3; i++) {
      double[] pulse = windows.row(i);
      double best = Arrays.stream(dictionary.atoms().times(pulse)).max().orElseThrow();
      assertThat(best / Math.sqrt(Vectors.dot(pulse, pulse))).isGreaterThan(0.999);
    }
  }

  @Test
  void isTheSameOnTwoThreads() {
    Matrix serial = GaborDictionary.train(windows, 40, Workers.SERIAL).atoms();
    Matrix difference = GaborDictionary.train(windows, 40, new Workers(2)).atoms().plus(-1, serial);

    assertThat(difference.dot(difference)).isZero();
  }

  @Test
  void givesTheWholePoolWhenThatIsSmall() {
    Dictionary dictionary = GaborDictionary.train(Matrix.identity(2), 507, Workers.SERIAL);

    assertThat(dictionary.size()).isBetween(2, 20);
    assertThat(dictionary.atoms().dot(dictionary.atoms())).isBetween(1.99, 20.0);
  }
}
