package rakeness.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import rakeness.signal.TrainingSet.Stretch;
import rakeness.support.InputException;

class TrainingSplitTest {
  @Test
  void wholeRecordingsAreSetAsideWhenThereAreEnough() {
    TrainingSplit split = TrainingSplit.of(ramps(9, 20));

    assertThat(split.validation().stretches()).extracting(Stretch::recording).containsExactly(3, 7);
    assertThat(split.training().stretches())
        .extracting(Stretch::recording)
        .containsExactly(0, 1, 2, 4, 5, 6, 8);
  }

  @Test
  void oneRecordingIsCutWithNoSampleOnBothSides() {
    TrainingSplit split = TrainingSplit.of(ramps(1, 33));

    assertThat(split.training().stretches().get(0).samples()).hasSize(25).endsWith(24);
    assertThat(split.validation().stretches().get(0).samples()).hasSize(8).startsWith(25);
  }

  @Test
  void tooLittleDataIsRefused() {
    assertThatThrownBy(() -> TrainingSplit.of(ramps(1, 16)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("too few");
  }

  private static TrainingSet ramps(int recordings, int samples) {
    double[] ramp = IntStream.range(0, samples).asDoubleStream().toArray();
    return new TrainingSet(
        new SignalInfo("ramps", "", "", null, List.of()),
        2,
        IntStream.range(0, recordings).mapToObj(number -> new Stretch(number, ramp)).toList());
  }
}
