package rakeness.support;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Bad usage or input, exit status 2. The message is one sentence with the cause and the remedy. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The error for a file that the system would not let us read. */
  public static InputException cannotRead(Path file, IOException cause) {
    return new InputException(
        "Cannot read " + file + ": " + reason(cause) + "; check the path and its permissions.",
        cause);
  }

  /** The error for a file that the system would not let us write. */
  public static InputException cannotWrite(Path file, IOException cause) {
    return new InputException(
        "Cannot write "
            + file
            + ": "
            + reason(cause)
            + "; check that its folder exists, is writable and has room.",
        cause);
  }

  /** Refuses a flag's value unless it lies from {@code least} to {@code most}. */
  public static void requireRange(String flag, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          Text.format(
              "%s is %s; give a value from %s to %s.",
              flag, Text.number(value), Text.number(least), Text.number(most)));
    }
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileSystemException failure && failure.getReason() != null) {
      return failure.getReason();
    }
    return String.valueOf(cause.getMessage());
  }
}
