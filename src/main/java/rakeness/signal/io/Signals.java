package rakeness.signal.io;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import rakeness.signal.SampleSink;
import rakeness.signal.SampleSource;
import rakeness.signal.SignalInfo;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.edf.EdfSink;
import rakeness.signal.io.image.PngSink;
import rakeness.signal.io.mat.MatSink;
import rakeness.signal.io.npy.NpySink;
import rakeness.signal.io.text.CsvSink;
import rakeness.signal.io.wav.WavSink;
import rakeness.signal.io.wfdb.WfdbReader;
import rakeness.signal.io.wfdb.WfdbSink;
import rakeness.support.AtomicFile;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.StandardOutput;
import rakeness.support.Text;

/** The way in to every signal file, and out. */
public final class Signals {
  private Signals() {}

  /** Starts reading the channel that the options name. Memory does not grow with its length. */
  public static SampleSource open(Path path, ReadOptions options, Feedback feedback) {
    Contents contents = contents(path, options, feedback);
    return contents.open(contents.find(options.channel()));
  }

  /** Finds out what a file holds. */
  public static Contents contents(Path path, ReadOptions options, Feedback feedback) {
    return new Contents(path, Formats.read(path, options, feedback), options, feedback);
  }

  /** The recordings that these files and folders stand for, sorted, and each once. */
  public static List<Path> list(List<Path> filesOrFolders, Feedback feedback) {
    Map<Path, Path> recordings = new HashMap<>();
    for (Path path : filesOrFolders) {
      Formats.refuseCapture(path);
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

  /** Starts a file in the format that its extension names. Images may also go to a folder. */
  public static SampleSink create(Path path, SignalInfo info, Feedback feedback) {
    String extension = outputExtension(path);
    if (info.start() != null && List.of("npy", "mat", "wav", "png").contains(extension)) {
      feedback.warn(
          Text.format(
              "%s has no place for the start time, %s; .csv, .hea and .edf keep it.",
              path, info.start()));
    }
    if (info.frameShape().size() == 2 && (extension.isEmpty() || Files.isDirectory(path))) {
      return PngSink.folder(path, info, feedback);
    }
    AtomicFile.requireWritable(path);
    return switch (extension) {
      case "npy" -> new NpySink(path, info);
      case "csv" -> CsvSink.described(path, info);
      case "mat" -> new MatSink(path, info);
      case "png" -> PngSink.single(path, info, feedback);
      case "hea" -> WfdbSink.create(path, info, streamRateHz(path, info, feedback), feedback);
      case "edf", "bdf" -> new EdfSink(path, info, streamRateHz(path, info, feedback), feedback);
      case "wav" -> WavSink.create(path, info, streamRateHz(path, info, feedback), feedback);
      default ->
          throw new InputException(
              Text.format(
                  "Cannot tell what format to write %s in; end its name in .npy, .csv, .mat, .hea,"
                      + " .edf, .bdf, .wav or .png.",
                  path));
    };
  }

  /** The rate for a format that holds only streams, and needs one. */
  private static double streamRateHz(Path path, SignalInfo info, Feedback feedback) {
    if (info.frameShape().size() > 1) {
      throw new InputException(
          path + " cannot hold images; write .npy, .mat, .png or a folder of PNG files.");
    }
    if (!info.isStream()) {
      feedback.warn("Joined the windows into one stream in " + path + "; .npy keeps them apart.");
    }
    Double rateHz = info.sampleRateHz();
    if (rateHz == null) {
      feedback.warn("Wrote " + path + " at 1 Hz, since the signal has no rate; --rate gives one.");
    }
    return rateHz == null ? 1 : rateHz;
  }

  /** Nothing is written as gzip, so .gz is not looked through here. */
  static String outputExtension(Path path) {
    if (StandardOutput.isNamedBy(path)) {
      return "csv";
    }
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".gz")
        ? "gz"
        : InputFile.extension(path);
  }
}
