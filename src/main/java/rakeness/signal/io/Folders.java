package rakeness.signal.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.edf.EdfReader;
import rakeness.signal.io.wfdb.WfdbReader;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/** Finds the recordings in a folder. Folders inside it are not searched. */
final class Folders {
  private static final Set<String> BINARY = Set.of("hea", "edf", "bdf", "wav", "npy", "mat", "idx");

  /** Beside other recordings, these are more often tables of results, or copies. */
  private static final Set<String> OCCASIONAL =
      Set.of("npz", "xlsx", "flac", "h5", "hdf5", "raw", "vcd", "lvm");

  private static final Pattern ANNOTATIONS =
      Pattern.compile("(?i).*(annotations?|hypnogram)\\.(csv|tsv|txt)(\\.gz)?");
  private static final Set<String> TEXT = Set.of("csv", "tsv", "txt");
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Pattern IDX = Pattern.compile(".*idx3[-.]ubyte(\\.gz)?");
  private static final Pattern NOTES =
      Pattern.compile("(?i)(readme|licen[cs]e|records|annotators|sha\\d+sums|md5sums).*");

  private Folders() {}

  static List<Path> recordings(Path folder, Feedback feedback) {
    List<Path> files = files(folder);
    Set<Path> parts = new HashSet<>();
    files.stream().filter(file -> is(file, "hea")).map(WfdbReader::parts).forEach(parts::addAll);
    List<Path> found =
        files.stream().filter(file -> isRecording(file) && !parts.contains(file)).toList();
    List<Path> occasional =
        files.stream()
            .filter(
                file ->
                    OCCASIONAL.contains(InputFile.extension(file))
                        && !parts.contains(file)
                        && !name(file).startsWith("~$"))
            .toList();
    List<Path> annotations = found.stream().filter(Folders::hasOnlyAnnotations).toList();
    if (!annotations.isEmpty()) {
      feedback.warn(
          Text.format(
              "Passed over %s in %s, as annotations and no signal.", some(annotations), folder));
      found = found.stream().filter(Predicate.not(Set.copyOf(annotations)::contains)).toList();
    }
    if (found.isEmpty() && pictures(folder).isEmpty()) {
      found = occasional;
    } else {
      leftOut(folder, occasional, feedback);
    }
    if (found.stream().anyMatch(file -> is(file, "hea") || is(file, "edf") || is(file, "bdf"))) {
      // Beside such records, text files are lists of patients and annotations.
      List<Path> text = found.stream().filter(Folders::isText).toList();
      leftOut(folder, text, feedback);
      found = found.stream().filter(file -> !isText(file)).toList();
    }
    List<Path> pictures = pictures(folder);
    if (!pictures.isEmpty()
        && found.stream().allMatch(Folders::isText)
        && pictures.size() > found.size()) {
      leftOut(folder, found, feedback);
      return List.of(folder);
    }
    if (found.isEmpty()) {
      throw new InputException(
          folder
              + " holds no recordings; name a folder that has them directly inside, or the files.");
    }
    leftOut(folder, pictures, feedback);
    return found;
  }

  /** The PNG files, with 2.png before 10.png. */
  static List<Path> pictures(Path folder) {
    return files(folder).stream()
        .filter(file -> is(file, "png"))
        .map(file -> Map.entry(withPaddedNumbers(name(file)), file))
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .toList();
  }

  private static String withPaddedNumbers(String name) {
    return DIGITS
        .matcher(name)
        .replaceAll(run -> "0".repeat(Math.max(0, 20 - run.group().length())) + run.group());
  }

  /** The visible ordinary files, by name. */
  private static List<Path> files(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(file -> !name(file).startsWith(".") && !Files.isDirectory(file))
          .sorted(Comparator.comparing(Folders::name))
          .toList();
    } catch (IOException e) {
      throw InputException.cannotRead(folder, e);
    }
  }

  private static void leftOut(Path folder, List<Path> files, Feedback feedback) {
    if (!files.isEmpty()) {
      feedback.warn(
          Text.format(
              "Left out %s in %s; name such files themselves to read them.", some(files), folder));
    }
  }

  private static String some(List<Path> files) {
    return name(files.get(0))
        + (files.size() > 1 ? " and " + (files.size() - 1) + " more of its kind" : "");
  }

  private static boolean hasOnlyAnnotations(Path file) {
    return ((is(file, "edf") || is(file, "bdf")) && EdfReader.hasOnlyAnnotations(file))
        || (is(file, "hea") && WfdbReader.hasOnlyAnnotations(file))
        || ANNOTATIONS.matcher(name(file)).matches();
  }

  private static boolean isRecording(Path file) {
    return BINARY.contains(InputFile.extension(file))
        || IDX.matcher(name(file)).matches()
        || (isText(file) && !NOTES.matcher(name(file)).matches());
  }

  private static boolean isText(Path file) {
    return TEXT.contains(InputFile.extension(file));
  }

  private static boolean is(Path file, String extension) {
    return InputFile.extension(file).equals(extension);
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}
