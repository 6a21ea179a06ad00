package rakeness.signal.synthetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import rakeness.signal.Recording;
import rakeness.testing.Reference;

class SyntheticGlyphsTest {
  private static final int COUNT = 400;
  private static final double[] PIXELS =
      Recording.read(new SyntheticGlyphs(0).open(COUNT)).samples();

  @Test
  void aboutEightyFivePixelsAreLit() {
    double lit = (double) Arrays.stream(PIXELS).filter(grey -> grey > 0).count() / COUNT;

    assertThat(lit).isBetween(80.0, 92.0);
    assertThat(Arrays.stream(PIXELS).min()).hasValue(0);
    assertThat(Arrays.stream(PIXELS).max()).hasValue(1);
  }

  /** A stroke that ran over the border would leave a white pixel on it. */
  @Test
  void glyphsReachTheBorderButAreNeverClipped() {
    double[] border =
        IntStream.range(0, PIXELS.length)
            .filter(at -> at % 24 % 23 == 0 || at / 24 % 24 % 23 == 0)
            .mapToDouble(at -> PIXELS[at])
            .toArray();

    assertThat(Arrays.stream(border).max().orElseThrow()).isStrictlyBetween(0.0, 1.0);
  }

  @Test
  void aCentralSubgridHasTheEnergyOfTheReference() {
    double energy =
        IntStream.range(0, PIXELS.length)
            .filter(at -> at % 24 / 6 == 1 && at / 24 % 24 / 6 == 1)
            .mapToDouble(at -> PIXELS[at] * PIXELS[at] / COUNT)
            .sum();

    assertThat(energy)
        .isCloseTo(
            Reference.matrix("subgrid_signal_correlation.csv").trace(), withinPercentage(10));
  }

  /** Published figures depend on these images, so a change to them must be deliberate. */
  @Test
  void theImagesAreTheSameOnEveryMachine() {
    assertThat(Arrays.hashCode(PIXELS)).isEqualTo(554792123);
    assertThat(new SyntheticGlyphs(1).image(0)).isNotEqualTo(Arrays.copyOf(PIXELS, 576));
  }
}
