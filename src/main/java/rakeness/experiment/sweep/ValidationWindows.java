package rakeness.experiment.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import rakeness.design.training.TrainingFiles;
import rakeness.signal.Conversion;
import rakeness.signal.Recording;
import rakeness.signal.SampleSource;
import rakeness.signal.SignalInfo;
import rakeness.signal.TrainingSet;
import rakeness.signal.TrainingSplit;
import rakeness.support.Feedback;

/**
 * What a sweep scores on: the first windows of each validation recording, one after another, as a
 * capture of that recording would play them.
 */
public record ValidationWindows(List<Recording> recordings, int windowLength) {
  /** Takes as even a share of {@code most} windows from each recording as their lengths allow. */
  public static ValidationWindows first(
      int most, List<Supplier<SampleSource>> sources, TrainingSet training, Feedback feedback) {
    SignalInfo info = training.info();
    int length = training.windowLength();
    List<Recording> recordings = new ArrayList<>();
    int left = most;
    for (int index = 0; index < sources.size() && left > 0; index++) {
      int sharers = sources.size() - index;
      double[] samples = new double[(left + sharers - 1) / sharers * length];
      try (SampleSource source =
          Conversion.to(sources.get(index).get(), info.unit(), info.sampleRateHz(), feedback)) {
        int count = source.read(samples, 0, samples.length);
        if (count >= length) {
          recordings.add(new Recording(info, Arrays.copyOf(samples, count)));
          left -= count / length;
        }
      }
    }
    return new ValidationWindows(recordings, length);
  }

  /** The recordings of a split's validation part, given the files that were split. */
  public static List<Supplier<SampleSource>> setAside(TrainingSplit split, TrainingFiles files) {
    return split.validation().stretches().stream()
        .map(TrainingSet.Stretch::recording)
        .distinct()
        .<Supplier<SampleSource>>map(
            recording ->
                stretches(split.training(), recording).isEmpty()
                    ? () -> files.opener().apply(files.files().get(recording))
                    : tail(split, recording)::open)
        .toList();
  }

  /**
   * The end of a recording whose start is trained on, cut where a capture would cut its windows.
   */
  private static Recording tail(TrainingSplit split, int recording) {
    int length = split.training().windowLength();
    List<double[]> trained = stretches(split.training(), recording);
    int skip = Math.floorMod(-trained.get(trained.size() - 1).length, length);
    DoubleStream.Builder samples = DoubleStream.builder();
    for (double[] stretch : stretches(split.validation(), recording)) {
      Arrays.stream(stretch, skip, skip + (stretch.length - skip) / length * length)
          .forEach(samples);
      skip = 0;
    }
    return new Recording(split.validation().info(), samples.build().toArray());
  }

  private static List<double[]> stretches(TrainingSet set, int recording) {
    return set.stretches().stream()
        .filter(stretch -> stretch.recording() == recording)
        .map(TrainingSet.Stretch::samples)
        .toList();
  }

  /** How many whole windows there are. */
  public int count() {
    return recordings.stream()
        .mapToInt(recording -> recording.samples().length / windowLength)
        .sum();
  }
}
