package rakeness.basis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import rakeness.numeric.Matrix;
import rakeness.support.InputException;

/** Without its first row, a Hadamard matrix of order n has columns with cosines of −1/(n − 1). */
class IncoherenceTest {
  private static Matrix simplex(int order) {
    return Matrix.build(
        order - 1, order, (i, t) -> Integer.bitCount((i + 1) & t) % 2 == 0 ? 1 : -1);
  }

  private static Dictionary identity(int length) {
    return Dictionaries.named("identity", List.of(length));
  }

  @Test
  void coherenceOfASimplexIsTheWelchBound() {
    assertThat(Coherence.of(simplex(8), identity(8))).isCloseTo(1.0 / 7, within(1e-12));
  }

  @Test
  void anUnseenAtomMakesTheCoherenceOne() {
    assertThat(Coherence.of(simplex(8), Dictionaries.named("dct", List.of(8)))).isEqualTo(1);
  }

  @Test
  void examinesEverySupportOfASmallProblem() {
    RestrictedIsometry isometry = RestrictedIsometry.of(simplex(8), identity(8), 3, 1);

    assertThat(isometry.exact()).isTrue();
    assertThat(isometry.supports()).isEqualTo(56);
    assertThat(isometry.constant()).isCloseTo(2.0 / 7, within(1e-12));
    assertThat(isometry.singularValueConstant()).isCloseTo(1 - Math.sqrt(5.0 / 7), within(1e-12));
  }

  @Test
  void saysThatASampleIsNotExact() {
    RestrictedIsometry isometry = RestrictedIsometry.of(simplex(64), identity(64), 10, 1);

    assertThat(isometry.exact()).isFalse();
    assertThat(isometry.constant()).isCloseTo(9.0 / 63, within(1e-12));
  }

  @Test
  void refusesMoreAtomsThanThereAre() {
    assertThatThrownBy(() -> RestrictedIsometry.of(simplex(8), identity(8), 9, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("1 to 8");
  }
}
