package rakeness.decode.tones;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rakeness.decode.Estimate;
import rakeness.experiment.Scores;
import rakeness.sensing.MeasurementVector;
import rakeness.sensing.Sensing;
import rakeness.support.Workers;
import rakeness.testing.Streams;

class TonesDecoderTest {
  private static final int LENGTH = 256;

  private final Random random = new Random(6);

  private double[] tones(int count) {
    double[] samples = new double[LENGTH];
    Arrays.fill(samples, 0.7);
    for (int tone = 0; tone < count; tone++) {
      double frequency = Math.PI * (0.02 + 0.96 * random.nextDouble());
      double phase = 7 * random.nextDouble();
      Arrays.setAll(samples, n -> samples[n] + Math.sin(frequency * n + phase));
    }
    return samples;
  }

  /**
   * A fit of p parameters to M measurements leaves p / M of one measurement's noise as its error.
   */
  @ParameterizedTest
  @CsvSource({"1, 1e-4", "6, 1e-4", "3, 1e-1"})
  void comesNearTheCramerRaoBoundAndKnowsIt(int count, double noiseVariance) {
    Sensing sensing = Streams.sensing(64, LENGTH, noiseVariance, random);
    double[] stream =
        Stream.generate(() -> tones(count)).limit(40).flatMapToDouble(Arrays::stream).toArray();
    List<MeasurementVector> windows = Streams.windows(stream, sensing);
    windows.forEach(
        w ->
            Arrays.setAll(
                w.values(), i -> w.values()[i] + Math.sqrt(noiseVariance) * random.nextGaussian()));

    List<Estimate> estimates = new TonesDecoder().decode(windows, Workers.SERIAL);

    Scores scores = new Scores(LENGTH);
    IntStream.range(0, 40)
        .forEach(t -> scores.add(Streams.window(stream, t, LENGTH), estimates.get(t)));
    double bound = 10 * Math.log10(count * LENGTH / 2.0 / (noiseVariance * (3 * count + 1) / 64));
    assertThat(scores.summary().arsnrDb()).isBetween(bound - 4, bound + 2);
    assertThat(scores.summary().errorEstimatedShare()).isGreaterThan(0.75);
  }

  @Test
  void noiseIsFlaggedAndSilenceIsNot() {
    Sensing sensing = Streams.sensing(64, LENGTH, 1e-4, random);
    double[] stream = Arrays.copyOf(random.doubles(LENGTH).toArray(), 2 * LENGTH);

    List<Estimate> estimates =
        new TonesDecoder().decode(Streams.windows(stream, sensing), Workers.SERIAL);

    assertThat(estimates).extracting(Estimate::unusual).containsExactly(true, false);
    assertThat(estimates.get(1).samples()).containsOnly(0);
  }
}
