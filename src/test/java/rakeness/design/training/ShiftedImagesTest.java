package rakeness.design.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import rakeness.design.Shape;

class ShiftedImagesTest {
  @Test
  void aLitPixelVisitsItsNineNeighbours() {
    double[] image = new double[12 * 20];
    image[5 * 20 + 7] = 1;

    List<double[]> copies = ShiftedImages.of(List.of(image), new Shape(12, 20));

    assertThat(
            copies.stream()
                .flatMap(copy -> IntStream.range(0, 240).filter(at -> copy[at] == 1).boxed()))
        .containsExactly(86, 87, 88, 106, 107, 108, 126, 127, 128);
  }

  @Test
  void tinyImagesAndLargeSetsAreLeftAlone() {
    assertThat(ShiftedImages.of(List.of(new double[36]), new Shape(6, 6))).hasSize(1);
    assertThat(ShiftedImages.of(Collections.nCopies(10_000, new double[576]), new Shape(24, 24)))
        .hasSize(10_000);
  }
}
