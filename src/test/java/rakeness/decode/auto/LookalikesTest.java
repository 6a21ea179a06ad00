package rakeness.decode.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import rakeness.decode.Estimate;
import rakeness.sensing.MeasurementVector;
import rakeness.sensing.Sensing;
import rakeness.support.Workers;
import rakeness.testing.Streams;

class LookalikesTest {
  private static final int LENGTH = 16;

  private final Random random = new Random(1);
  private final Sensing sensing = Streams.sensing(2, LENGTH, 1, random);

  private Lookalikes search(double[] stream, List<MeasurementVector> windows) {
    List<Estimate> decoded =
        windows.stream()
            .map(w -> Estimate.of(Streams.window(stream, w.window(), LENGTH), true))
            .toList();
    return new Lookalikes(windows, new Stretches(decoded, LENGTH), Workers.SERIAL);
  }

  private static double[] stretch(double[] stream, int start) {
    return Arrays.copyOfRange(stream, start, start + LENGTH);
  }

  /** The squared distance of two stretches without their means is their difference's variance. */
  private static double distance(double[] stream, int first, int second) {
    double[] difference =
        IntStream.range(0, LENGTH)
            .mapToDouble(n -> stream[first + n] - stream[second + n])
            .toArray();
    return LENGTH * StatUtils.populationVariance(difference);
  }

  @Test
  void aShortStreamGivesWhatAnExhaustiveSearchDoes() {
    double[] stream = random.doubles(100 * LENGTH).toArray();
    int own = 40 * LENGTH;
    int[] expected =
        IntStream.rangeClosed(0, stream.length - LENGTH)
            .filter(start -> Math.abs(start - own) >= LENGTH)
            .boxed()
            .sorted(Comparator.comparingDouble(start -> distance(stream, own, start)))
            .limit(20)
            .mapToInt(Integer::intValue)
            .toArray();

    Lookalikes.Matches found =
        search(stream, Streams.windows(stream, sensing)).nearest(stretch(stream, own), own, 20);

    assertThat(found.starts()).containsExactly(expected);
    assertThat(found.distances())
        .containsExactly(
            Arrays.stream(expected).mapToDouble(start -> distance(stream, own, start)).toArray(),
            within(1e-4));
  }

  @Test
  void copiesAreFoundInALongStreamAtAnyShiftAndBaseline() {
    double[] stream = random.doubles(4000 * LENGTH).toArray();
    int[] copies = {1003, 20_011, 55_555};
    for (int start : copies) {
      IntStream.range(0, LENGTH).forEach(n -> stream[start + n] = stream[n] + 0.1 * (start % 7));
    }

    assertThat(
            search(stream, Streams.windows(stream, sensing))
                .nearest(stretch(stream, 0), 0, 3)
                .starts())
        .containsExactlyInAnyOrder(copies);
  }

  @Test
  void noStretchReachesAcrossAMissingWindow() {
    double[] stream = random.doubles(5 * LENGTH).toArray();
    List<MeasurementVector> windows = new ArrayList<>(Streams.windows(stream, sensing));
    windows.remove(2);

    assertThat(search(stream, windows).nearest(stretch(stream, 0), 0, 100).starts())
        .containsExactlyInAnyOrder(
            IntStream.concat(IntStream.of(16), IntStream.rangeClosed(32, 48)).toArray());
  }

  @Test
  void aConstantStreamIsSearchedLikeAnyOther() {
    double[] stream = new double[1000 * LENGTH];

    assertThat(
            search(stream, Streams.windows(stream, sensing))
                .nearest(new double[LENGTH], 0, 5)
                .distances())
        .containsExactly(0, 0, 0, 0, 0);
  }
}
