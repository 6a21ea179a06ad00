package rakeness.basis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rakeness.numeric.Matrix;
import rakeness.support.InputException;

class DictionariesTest {
  @ParameterizedTest
  @ValueSource(strings = {"dct", "haar", "db2", "db4", "db6", "sym4", "sym6", "sym8"})
  void isOrthonormalWithAConstantAtomAtAnyLength(String name) {
    IntStream.concat(IntStream.rangeClosed(2, 70), IntStream.of(127, 256, 301))
        .forEach(length -> assertBasis(Dictionaries.named(name, List.of(length)), length));
    assertBasis(Dictionaries.named(name, List.of(13, 9)), 117);
  }

  @Test
  void staysOrthonormalAtTheLongestWindow() {
    assertBasis(Dictionaries.named("sym8", List.of(1023)), 1023);
  }

  private static void assertBasis(Dictionary dictionary, int length) {
    assertThat(dictionary.size()).isEqualTo(length);
    Matrix error = dictionary.atoms().gram().plus(-1, Matrix.identity(length));
    assertThat(Math.sqrt(error.dot(error))).as("length %d", length).isLessThan(1e-8);
    assertThat(dictionary.constantAtom()).as("length %d", length).hasValue(0);
  }

  @ParameterizedTest
  @CsvSource({"db2, 1, 7", "db4, 3, 15", "sym6, 5, 23", "sym8, 7, 31"})
  void keepsPolynomialsOutOfTheWaveletsEvenAtTheEdges(String name, int degree, int coarseAtoms) {
    for (int length : new int[] {255, 256}) {
      double[] polynomial = new double[length];
      Arrays.setAll(polynomial, t -> Math.pow(t / 100.0 - 1, degree));

      double[] coefficients = Dictionaries.named(name, List.of(length)).atoms().times(polynomial);

      assertThat(Arrays.stream(coefficients).filter(c -> Math.abs(c) > 1e-5).count())
          .isLessThanOrEqualTo(coarseAtoms * 3L / 2);
    }
  }

  @Test
  void haarAndDctAreTheTextbookOnes() {
    double h = Math.sqrt(0.5);
    Matrix haar = Dictionaries.named("haar", List.of(4)).atoms();
    assertThat(haar.row(1)).containsExactly(new double[] {0.5, 0.5, -0.5, -0.5}, within(1e-15));
    assertThat(haar.row(3)).containsExactly(new double[] {0, 0, h, -h}, within(1e-15));
    assertThat(Dictionaries.named("dct", List.of(3)).atoms().row(1))
        .containsExactly(new double[] {h, 0, -h}, within(1e-15));
  }

  @Test
  void imageAtomsRunRowByRow() {
    assertThat(Dictionaries.named("dct", List.of(2, 3)).atoms().row(1))
        .containsExactly(new double[] {0.5, 0, -0.5, 0.5, 0, -0.5}, within(1e-15));
  }

  @Test
  void namesTheChoicesForAnUnknownBasis() {
    assertThatThrownBy(() -> Dictionaries.named("coif9", List.of(8)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("coif9", "sym6");
  }

  @Test
  void takesAUsersAtomsFromColumnsOrFromRowsAndNormalisesThem() {
    Matrix columns = Matrix.of(new double[] {3, 0, 1}, new double[] {4, 2, 0});
    for (Matrix matrix : List.of(columns, columns.transposed())) {
      assertThat(Dictionary.of(matrix, 2, "d.csv").atoms().row(0))
          .containsExactly(new double[] {0.6, 0.8}, within(1e-15));
    }
  }

  @Test
  void refusesAUsersDictionaryThatCannotServe() {
    assertRefused(Matrix.identity(3), "3 by 3");
    assertRefused(Matrix.zeros(2, 5000), "5000 atoms");
    assertRefused(Matrix.of(new double[] {1, 0}, new double[] {1, 0}), "Atom 1");
    assertRefused(Matrix.of(new double[] {1}, new double[] {Double.NaN}), "not finite");
  }

  private static void assertRefused(Matrix matrix, String cause) {
    assertThatThrownBy(() -> Dictionary.of(matrix, 2, "d.csv"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("d.csv", cause);
  }
}
