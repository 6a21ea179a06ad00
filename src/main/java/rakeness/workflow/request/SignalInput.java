package rakeness.workflow.request;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rakeness.capture.PipedSignal;
import rakeness.capture.Playback;
import rakeness.design.file.DesignFile;
import rakeness.signal.Recording;
import rakeness.signal.SampleSource;
import rakeness.signal.io.ReadOptions;
import rakeness.signal.io.RecordFiles;
import rakeness.signal.io.Signals;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.StandardInput;
import rakeness.support.StandardOutput;

/** A recording: a file, a signal in memory, or one that flows past. */
public sealed interface SignalInput {
  String name();

  SampleSource open(Feedback feedback);

  /** Reads at most this many windows through, so that a fault shows before anything is written. */
  Playback playback(DesignFile design, long windowLimit, Feedback feedback);

  Collection<Path> files();

  /** The recordings that these files and folders stand for. */
  static List<SignalInput> list(List<Path> paths, ReadOptions options, Feedback feedback) {
    return Signals.list(paths, feedback).stream()
        .<SignalInput>map(file -> new InFile(file, options))
        .toList();
  }

  static @Nullable SignalInput ofNullable(@Nullable Path path, ReadOptions options) {
    if (StandardOutput.isNamedBy(path)) {
      return new Flowing(
          PipedSignal.NAME, feedback -> new PipedSignal(new StandardInput(), options, feedback));
    }
    return path == null ? null : new InFile(path, options);
  }

  /** One channel of a signal file. */
  record InFile(Path path, ReadOptions options) implements SignalInput {
    @Override
    public String name() {
      return path.toString();
    }

    @Override
    public SampleSource open(Feedback feedback) {
      return Signals.open(path, options, feedback);
    }

    @Override
    public Playback playback(DesignFile design, long windowLimit, Feedback feedback) {
      return Playback.survey(design, path, options, windowLimit, feedback);
    }

    @Override
    public Collection<Path> files() {
      return RecordFiles.read(path);
    }
  }

  /** A signal from the library. */
  record InMemory(Recording recording) implements SignalInput {
    @Override
    public String name() {
      return recording.info().source();
    }

    @Override
    public SampleSource open(Feedback feedback) {
      return recording.open();
    }

    @Override
    public Playback playback(DesignFile design, long windowLimit, Feedback feedback) {
      return Playback.survey(design, recording::open, null, windowLimit, feedback);
    }

    @Override
    public Collection<Path> files() {
      return List.of();
    }
  }

  /** A signal that cannot be read ahead and may never end, such as standard input. */
  record Flowing(String name, Function<Feedback, SampleSource> source) implements SignalInput {
    @Override
    public SampleSource open(Feedback feedback) {
      return source.apply(feedback);
    }

    @Override
    public Playback playback(DesignFile design, long windowLimit, Feedback feedback) {
      throw new InputException(
          "Only 'capture' takes " + name + "; save the signal, and give its name.");
    }

    @Override
    public Collection<Path> files() {
      return List.of();
    }
  }
}
