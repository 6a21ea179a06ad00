package rakeness.capture;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import rakeness.design.Design;
import rakeness.design.file.DesignFile;
import rakeness.signal.PlayedSignal;
import rakeness.signal.SampleSource;
import rakeness.signal.Stimulus;
import rakeness.signal.io.Contents;
import rakeness.signal.io.ReadOptions;
import rakeness.signal.io.Signals;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * A recording that is ready to be played into a device. It has been read through once, so that a
 * fault in it is found before anything is written.
 *
 * @param windows how many windows are played
 * @param samples their length at the design's rate, without the last one's filling
 */
public record Playback(
    DesignFile file,
    Supplier<SampleSource> recording,
    Provenance.Input input,
    long windows,
    long samples,
    long clippedSamples) {

  /** Checks at most {@code windowLimit} windows of a signal file. */
  public static Playback survey(
      DesignFile file, Path path, ReadOptions options, long windowLimit, Feedback feedback) {
    Contents contents = Signals.contents(path, options, feedback);
    int channel = contents.find(options.channel());
    return survey(file, () -> contents.open(channel), options.channel(), windowLimit, feedback);
  }

  /** The same for any recording that can be opened again, chosen by this {@code --channel}. */
  public static Playback survey(
      DesignFile file,
      Supplier<SampleSource> recording,
      @Nullable String selector,
      long windowLimit,
      Feedback feedback) {
    Design design = file.design();
    try (SampleSource original = recording.get();
        SampleSource source = design.conform(original, feedback)) {
      String name = original.info().source();
      Stimulus stimulus =
          new Stimulus(source, design.windowLength(), design.sampleStep(), windowLimit);
      long usable = 0;
      while (stimulus.hasNext()) {
        stimulus.next();
        usable += stimulus.hasGap(stimulus.windows() - 1) ? 0 : 1;
      }
      if (usable == 0) {
        throw new InputException(
            name + " has no window without a gap; check --channel, or give another recording.");
      }
      warnOfClipping(stimulus, name, design, feedback);
      boolean whole = stimulus.samples() == source.length();
      return new Playback(
          file,
          recording,
          Provenance.Input.of(
              String.valueOf(Path.of(name).getFileName()),
              selector,
              original.info(),
              whole ? original.length() : null),
          stimulus.windows(),
          stimulus.samples(),
          stimulus.clippedSamples());
    }
  }

  public static void warnOfClipping(
      Stimulus played, String name, Design design, Feedback feedback) {
    if (played.clippedSamples() > 0) {
      feedback.warn(
          Text.format(
              "%d samples of %s lie beyond the input range of %s and are clipped; 'design --peak"
                  + " %.3g' would cover them.",
              played.clippedSamples(),
              name,
              Text.quantity(design.inputFullScale(), design.signal().info().unit()),
              played.peak()));
    }
  }

  /** Lends the first windows, as a device would be given them, to a reader. */
  public void read(long windowLimit, Consumer<Stimulus> reader) {
    Design design = file.design();
    try (SampleSource source = design.conform(recording.get(), Feedback.NONE)) {
      long count = Math.min(windows, windowLimit);
      reader.accept(new Stimulus(source, design.windowLength(), design.sampleStep(), count));
    }
  }

  /** Its first 2²¹ samples in memory. */
  public PlayedSignal start() {
    List<short[]> first = new ArrayList<>();
    read((1 << 21) / file.design().windowLength(), played -> played.forEachRemaining(first::add));
    return PlayedSignal.of(first);
  }
}
