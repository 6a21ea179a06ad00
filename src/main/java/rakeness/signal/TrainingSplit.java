package rakeness.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rakeness.signal.TrainingSet.Stretch;
import rakeness.support.InputException;
import rakeness.support.Text;

/** Signals to learn from, and others that share no sample with them to choose settings on. */
public record TrainingSplit(TrainingSet training, TrainingSet validation) {
  private static final int ONE_IN = 4;

  /**
   * Sets aside every fourth recording, so that validation meets new subjects. With fewer
   * recordings, it sets aside the last quarter of each stretch.
   */
  public static TrainingSplit of(TrainingSet all) {
    List<Integer> recordings = all.stretches().stream().map(Stretch::recording).distinct().toList();
    int length = all.windowLength();
    List<Stretch> kept = new ArrayList<>();
    List<Stretch> aside = new ArrayList<>();
    for (Stretch stretch : all.stretches()) {
      double[] samples = stretch.samples();
      int cut = samples.length - samples.length / length / ONE_IN * length;
      if (recordings.size() >= ONE_IN) {
        cut = recordings.indexOf(stretch.recording()) % ONE_IN == ONE_IN - 1 ? 0 : samples.length;
      }
      if (cut > 0) {
        kept.add(new Stretch(stretch.recording(), Arrays.copyOf(samples, cut)));
      }
      if (cut < samples.length) {
        aside.add(
            new Stretch(stretch.recording(), Arrays.copyOfRange(samples, cut, samples.length)));
      }
    }
    TrainingSet training = new TrainingSet(all.info(), length, kept);
    if (aside.isEmpty() || training.separateWindows() < TrainingSet.MIN_WINDOWS) {
      throw new InputException(
          Text.format(
              "The %d windows in %s are too few to set some aside for validation; give more data.",
              all.separateWindows(), all.info().source()));
    }
    return new TrainingSplit(training, new TrainingSet(all.info(), length, aside));
  }
}
