package rakeness.workflow;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import rakeness.calibration.CalibrationFile;
import rakeness.capture.CaptureFiles;
import rakeness.design.Design;
import rakeness.design.file.DesignFile;
import rakeness.support.AtomicFile;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;

/** Saves designs. One that a capture or calibration beside it names is never lost to a new one. */
public final class DesignStore {
  /** Both formats have the hash well within their first bytes. */
  private static final int HEAD_BYTES = 1 << 16;

  private DesignStore() {}

  public static DesignFile save(Path path, Design design, Feedback feedback) {
    if (!Files.isRegularFile(path)) {
      return DesignFile.write(path, design);
    }
    String old = DesignFile.sha256Of(path);
    Optional<Path> user = user(path.toAbsolutePath().resolveSibling(""), old);
    Path aside = DesignFile.keptAs(path, old);
    boolean copied = user.isPresent() && !Files.exists(aside);
    if (copied) {
      AtomicFile.write(aside, out -> Files.copy(path, out));
    }
    DesignFile saved = DesignFile.write(path, design);
    if (user.isPresent() && !saved.sha256().equals(old)) {
      feedback.warn(
          Text.format(
              "%s needs the design that %s held, so that is kept as %s.",
              user.get().getFileName(), path, aside));
    } else if (copied) {
      aside.toFile().delete();
    }
    return saved;
  }

  private static Optional<Path> user(Path folder, String sha256) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(Files::isRegularFile)
          .sorted()
          .filter(file -> names(file, sha256))
          .findFirst();
    } catch (IOException e) {
      throw InputException.cannotRead(folder, e);
    }
  }

  /** A calibration may have any name, so every file that starts as JSON does is searched. */
  private static boolean names(Path file, String sha256) {
    try (InputStream in = Files.newInputStream(file)) {
      return in.read() == '{'
          && new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1).contains(sha256);
    } catch (IOException unreadable) {
      return CaptureFiles.isCapture(file) || CalibrationFile.looksLikeCalibration(file);
    }
  }
}
