package rakeness.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.rng.core.source32.DotyHumphreySmallFastCounting32;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Sfc32Test {
  /** Commons RNG discards the same 15 outputs after seeding. */
  @ParameterizedTest
  @CsvSource({"0,0,0", "1,2,3", "-1,-1,-1", "305419896,-559038737,511"})
  void givesTheOutputsOfCommonsRng(int first, int second, int third) {
    Sfc32 ours = new Sfc32(first, second, third);
    DotyHumphreySmallFastCounting32 theirs =
        new DotyHumphreySmallFastCounting32(new int[] {first, second, third});

    for (int draw = 0; draw < 10_000; draw++) {
      assertThat(ours.nextInt()).isEqualTo(theirs.nextInt());
    }
  }
}
