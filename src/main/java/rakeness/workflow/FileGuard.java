package rakeness.workflow;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rakeness.signal.io.RecordFiles;
import rakeness.support.AtomicFile;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * Keeps a job from writing over a file that it reads, or writing one file twice. It compares files
 * and not names, so it sees through links. Name the inputs first. Null stands for no file.
 */
public final class FileGuard {
  private final Map<Object, Path> inputs = new HashMap<>();
  private final Set<Object> outputs = new HashSet<>();

  @CanIgnoreReturnValue
  public FileGuard reads(@Nullable Path... files) {
    return reads(Arrays.stream(files).filter(Objects::nonNull).toList());
  }

  @CanIgnoreReturnValue
  public FileGuard reads(Collection<Path> files) {
    files.forEach(file -> inputs.putIfAbsent(identity(file), file));
    return this;
  }

  /** A signal file with its siblings, or a folder with its recordings. */
  @CanIgnoreReturnValue
  public FileGuard readsSignal(@Nullable Path recording) {
    return recording == null ? this : reads(RecordFiles.read(recording));
  }

  /** Also fails now, ahead of long work, if a file could not be written later. */
  @CanIgnoreReturnValue
  public FileGuard writes(@Nullable Path... files) {
    return writes(Arrays.stream(files).filter(Objects::nonNull).toList());
  }

  @CanIgnoreReturnValue
  public FileGuard writes(Collection<Path> files) {
    files.forEach(this::take);
    files.forEach(AtomicFile::requireWritable);
    return this;
  }

  /** A signal file with its siblings, or a folder of images. */
  @CanIgnoreReturnValue
  public FileGuard writesSignal(Path recording) {
    RecordFiles.written(recording).forEach(this::take);
    return this;
  }

  private void take(Path output) {
    Object identity = identity(output);
    Path input = inputs.get(identity);
    if (input != null) {
      throw new InputException(
          Text.format(
              "%s is the input%s, and would be overwritten; give the output another name.",
              output, input.equals(output) ? "" : " " + input));
    }
    if (!outputs.add(identity)) {
      throw new InputException(output + " is named twice; give each output its own file.");
    }
  }

  /** The system's own key of a file, or where the file would be if there is none yet. */
  private static Object identity(Path file) {
    Path absolute = file.toAbsolutePath();
    try {
      if (Files.exists(absolute)) {
        Object key = Files.readAttributes(absolute, BasicFileAttributes.class).fileKey();
        return key != null ? key : absolute.toRealPath();
      }
      Path folder = absolute.getParent();
      return folder == null ? absolute : folder.toRealPath().resolve(absolute.getFileName());
    } catch (IOException reportedWhenTheFileIsOpened) {
      return absolute.normalize();
    }
  }
}
