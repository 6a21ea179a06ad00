package rakeness.signal.io;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import rakeness.signal.SampleSink;
import rakeness.signal.SampleSource;
import rakeness.signal.SignalInfo;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.npy.NpySink;
import rakeness.signal.io.text.CsvSink;
import rakeness.signal.io.wfdb.WfdbReader;
import rakeness.support.Feedback;
import rakeness.support.InputException;

/** The way in to every signal file, and out. */
public final class Signals {
  private Signals() {}

  /** Starts reading the channel that the options name. Memory does not grow with its length. */
  public static SampleSource open(Path path, ReadOptions options, Feedback feedback) {
    Contents contents = contents(path, options, feedback);
    return contents.open(contents.find(options.channel()));
  }

  /** Starts reading all channels side by side, whatever channel the options name. */
  public static ChannelRows openAll(Path path, ReadOptions options, Feedback feedback) {
    Contents contents = contents(path, options, feedback);
    return contents.openRows(IntStream.range(0, contents.channelCount()).boxed().toList());
  }

  /** Finds out what a file holds. */
  public static Contents contents(Path path, ReadOptions options, Feedback feedback) {
    return new Contents(path, Formats.read(path, options, feedback), options, feedback);
  }

  /** The recordings that these files and folders stand for, sorted, and each once. */
  public static List<Path> list(List<Path> filesOrFolders, Feedback feedback) {
    Map<Path, Path> recordings = new HashMap<>();
    for (Path path : filesOrFolders) {
      List<Path> found =
          Files.isDirectory(path)
              ? Folders.recordings(path, feedback)
              : List.of(WfdbReader.headerFor(path).orElse(path));
      for (Path recording : found) {
        if (!Files.exists(recording)) {
          throw InputException.cannotRead(path, new NoSuchFileException(path.toString()));
        }
        recordings.putIfAbsent(recording.toAbsolutePath().normalize(), recording);
      }
    }
    return recordings.keySet().stream()
        .sorted(Comparator.comparing(Path::toString))
        .map(recordings::get)
        .toList();
  }

  /** Starts a file in the format that its extension names. */
  public static SampleSink create(Path path, SignalInfo info, Feedback feedback) {
    return switch (outputExtension(path)) {
      case "npy" -> new NpySink(path, info);
      case "csv" -> CsvSink.described(path, info);
      default ->
          throw new InputException(
              "Cannot tell what format to write " + path + " in; end its name in .npy or .csv.");
    };
  }

  /** Nothing is written as gzip, so .gz is not looked through here. */
  static String outputExtension(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".gz")
        ? "gz"
        : InputFile.extension(path);
  }
}
