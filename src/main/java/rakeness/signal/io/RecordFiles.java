package rakeness.signal.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.wfdb.WfdbReader;
import rakeness.support.Feedback;
import rakeness.support.InputException;

/** The files behind the name of a recording, so that no output takes the place of one. */
public final class RecordFiles {
  private RecordFiles() {}

  /** All that reading this file, WFDB record or folder may open, and the path itself. */
  public static Set<Path> read(Path path) {
    Set<Path> files = new LinkedHashSet<>(List.of(path));
    Optional<Path> header = WfdbReader.headerFor(path);
    if (header.isPresent()) {
      addRecord(header.get(), files);
    } else if (Files.isDirectory(path)) {
      files.addAll(Folders.pictures(path));
      try {
        Folders.recordings(path, Feedback.NONE).stream()
            .filter(recording -> !recording.equals(path))
            .forEach(recording -> files.addAll(read(recording)));
      } catch (InputException reportedWhenTheFolderIsRead) {
        return files;
      }
    }
    return files;
  }

  /** All that writing a signal under this name replaces. */
  public static List<Path> written(Path path) {
    return InputFile.extension(path).equals("hea")
        ? List.of(path, path.resolveSibling(InputFile.stem(path) + ".dat"))
        : List.of(path);
  }

  private static void addRecord(Path header, Set<Path> files) {
    files.add(header);
    for (Path part : WfdbReader.parts(header)) {
      if (files.add(part) && InputFile.extension(part).equals("hea")) {
        addRecord(part, files);
      }
    }
  }
}
