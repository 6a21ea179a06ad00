package rakeness.design.training;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rakeness.design.Shape;
import rakeness.signal.SampleSource;
import rakeness.signal.SignalInfo;
import rakeness.signal.TrainingCollector;
import rakeness.signal.TrainingSet;
import rakeness.signal.io.ReadOptions;
import rakeness.signal.io.Signals;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * The recordings that a design is made from. The first one sets the unit and the rate.
 *
 * @param info what the first recording is, under a name that stands for all of them
 */
public record TrainingFiles(
    List<Path> files, Function<Path, SampleSource> opener, SignalInfo info) {

  public static TrainingFiles list(List<Path> paths, ReadOptions options, Feedback feedback) {
    List<Path> files = Signals.list(paths, feedback);
    Function<Path, SampleSource> opener = file -> Signals.open(file, options, feedback);
    String name = paths.get(0) + (paths.size() > 1 ? " and the other files" : "");
    try (SampleSource first = opener.apply(files.get(0))) {
      SignalInfo own = first.info();
      return new TrainingFiles(
          files,
          opener,
          new SignalInfo(name, own.channel(), own.unit(), own.sampleRateHz(), own.frameShape()));
    }
  }

  /** These recordings with each window taken as a frame of this shape. */
  public TrainingFiles shaped(List<Integer> frameShape) {
    return new TrainingFiles(
        files,
        opener,
        new SignalInfo(
            info.source(), info.channel(), info.unit(), info.sampleRateHz(), frameShape));
  }

  /** N: the length that was asked for, or else that of the recordings' rows or images. */
  public int windowLength(@Nullable Integer asked) {
    if (asked == null && info.isStream()) {
      throw new InputException(
          info.source() + " is a continuous signal; give the window length with -n.");
    }
    return Objects.requireNonNullElse(asked, info.frameLength());
  }

  public TrainingSet read(int windowLength, Feedback feedback) {
    TrainingCollector collector = new TrainingCollector(info, windowLength, feedback);
    try (Feedback.Task task = feedback.task("Reading", files.size())) {
      for (Path file : files) {
        try (SampleSource source = opener.apply(file)) {
          requireSameImages(source.info());
          collector.add(source);
        }
        task.advance(1);
      }
    }
    return collector.build();
  }

  private void requireSameImages(SignalInfo other) {
    List<Integer> own = other.frameShape();
    if (own.size() == 2 && !own.equals(info.frameShape())) {
      throw new InputException(
          Text.format(
              "%s holds images of %dx%d, but --shape or the first file has %s; give images that are all of one size.",
              other.source(),
              own.get(0),
              own.get(1),
              info.isStream()
                  ? "a continuous signal"
                  : Shape.of(info.frameShape(), info.frameLength())));
    }
  }
}
