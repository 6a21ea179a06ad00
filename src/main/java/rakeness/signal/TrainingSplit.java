package rakeness.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import rakeness.signal.TrainingSet.Stretch;
import rakeness.support.InputException;
import rakeness.support.Text;

/** Signals to learn from, and others that share no sample with them to choose settings on. */
public record TrainingSplit(TrainingSet training, TrainingSet validation) {
  private static final int ONE_IN = 4;

  /** As {@link #find}, but too little data is an error. */
  public static TrainingSplit of(TrainingSet all) {
    return find(all)
        .filter(split -> split.training.separateWindows() >= TrainingSet.MIN_WINDOWS)
        .orElseThrow(
            () ->
                new InputException(
                    Text.format(
                        "The %d windows in %s are too few to set some aside for validation; give more data.",
                        all.separateWindows(), all.info().source())));
  }

  /**
   * Sets aside every fourth recording, so that validation meets new subjects. Where that would be
   * too little or too much, it sets aside the last quarter of each. Empty unless both parts vary.
   */
  public static Optional<TrainingSplit> find(TrainingSet all) {
    TrainingSplit split = byRecording(all);
    double share = (double) split.validation.separateWindows() / all.separateWindows();
    return Optional.of(share < 0.1 || share > 0.5 ? byTime(all) : split)
        .filter(parts -> parts.training.varies() && parts.validation.varies());
  }

  private static TrainingSplit byRecording(TrainingSet all) {
    List<Integer> recordings = all.stretches().stream().map(Stretch::recording).distinct().toList();
    Map<Boolean, List<Stretch>> parts =
        all.stretches().stream()
            .collect(
                Collectors.partitioningBy(
                    s -> recordings.indexOf(s.recording()) % ONE_IN == ONE_IN - 1));
    return parted(all, parts.getOrDefault(false, List.of()), parts.getOrDefault(true, List.of()));
  }

  private static TrainingSplit byTime(TrainingSet all) {
    int length = all.windowLength();
    Map<Integer, Integer> toKeep = new HashMap<>();
    all.stretches()
        .forEach(s -> toKeep.merge(s.recording(), s.samples().length / length, Integer::sum));
    toKeep.replaceAll((recording, windows) -> windows - windows / ONE_IN);
    List<Stretch> kept = new ArrayList<>();
    List<Stretch> aside = new ArrayList<>();
    for (Stretch stretch : all.stretches()) {
      double[] samples = stretch.samples();
      int whole = samples.length / length;
      int windows = Math.min(whole, toKeep.getOrDefault(stretch.recording(), 0));
      toKeep.merge(stretch.recording(), -windows, Integer::sum);
      int cut = windows == 0 ? 0 : samples.length - (whole - windows) * length;
      if (cut > 0) {
        kept.add(new Stretch(stretch.recording(), Arrays.copyOf(samples, cut)));
      }
      if (cut < samples.length) {
        aside.add(
            new Stretch(stretch.recording(), Arrays.copyOfRange(samples, cut, samples.length)));
      }
    }
    return parted(all, kept, aside);
  }

  private static TrainingSplit parted(TrainingSet all, List<Stretch> kept, List<Stretch> aside) {
    return new TrainingSplit(
        new TrainingSet(all.info(), all.windowLength(), kept),
        new TrainingSet(all.info(), all.windowLength(), aside));
  }
}
