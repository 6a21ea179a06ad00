package rakeness.signal.io.core;

import com.google.errorprone.annotations.FormatMethod;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * A file's bytes, readable from any place. They may be unpacked on the way, as those of a gzip file
 * are, or those of one part of a file.
 */
public final class InputFile {
  private final Path path;
  private final String name;
  private final @Nullable Content packed;
  private long size;

  /** Starts to unpack something from its first byte. */
  @FunctionalInterface
  public interface Content {
    InputStream open() throws IOException;
  }

  private InputFile(Path path, String name, @Nullable Content packed, long size) {
    this.path = path;
    this.name = name;
    this.packed = packed;
    this.size = size;
  }

  public static InputFile of(Path path) {
    InputFile plain = plain(path);
    return holds(plain.bytes(0, 3), 0, "\37\213\10") ? plain.part("", -1, plain::gunzip) : plain;
  }

  /** A file that has no header, so that only its name can say that it is gzip. */
  public static InputFile raw(Path path) {
    return path.toString().endsWith(".gz") ? of(path) : plain(path);
  }

  private static InputFile plain(Path path) {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new InputException(
          "Cannot read " + path + ": it is a folder, a pipe or a device; give an ordinary file.");
    }
    try {
      return new InputFile(path, path.toString(), null, Files.size(path));
    } catch (IOException e) {
      throw InputException.cannotRead(path, e);
    }
  }

  private InputStream gunzip() throws IOException {
    InputStream in = open(0);
    try {
      return new GZIPInputStream(in, 1 << 16);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /**
   * Content that is unpacked from this file.
   *
   * @param suffix what follows the file's name in messages
   * @param bytes its size, or -1 if only unpacking shows it
   */
  public InputFile part(String suffix, long bytes, Content content) {
    return new InputFile(path, name + suffix, content, bytes);
  }

  /** The path, for a library that has to move about in the file. */
  public Path seekable() {
    if (packed != null) {
      throw refusal("is packed with gzip, which its format does not allow; unpack it.");
    }
    return path;
  }

  /** The extension in lower case, without its dot and without a final .gz. */
  public static String extension(Path path) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    name = name.endsWith(".gz") ? name.substring(0, name.length() - 3) : name;
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  /** The file's name without its extension and without a final .gz. */
  public static String stem(Path path) {
    return String.valueOf(path.getFileName()).replaceFirst("(?i)(\\.[^.]*)?(\\.gz)?\\z", "");
  }

  public Path path() {
    return path;
  }

  /** The size of the content. If that is packed, the first call unpacks it all. */
  public long size() {
    if (size < 0) {
      try (InputStream in = open(0)) {
        size = in.transferTo(OutputStream.nullOutputStream());
      } catch (IOException e) {
        throw failure(this, e);
      }
    }
    return size;
  }

  /** An unbuffered stream from this offset. */
  public InputStream open(long offset) {
    try {
      InputStream in =
          packed == null ? Files.newInputStream(path) : new Unpacked(this, packed.open());
      try {
        in.skipNBytes(packed == null ? Math.min(offset, size) : offset);
        return in;
      } catch (IOException | InputException e) {
        in.close();
        throw e;
      }
    } catch (IOException e) {
      throw failure(this, e);
    }
  }

  /** Up to {@code count} bytes from this offset. */
  public byte[] bytes(long offset, int count) {
    try (InputStream in = open(offset)) {
      return in.readNBytes(count);
    } catch (IOException e) {
      throw failure(this, e);
    }
  }

  /** Whether these bytes hold this Latin-1 text at this place. */
  public static boolean holds(byte[] bytes, int at, String text) {
    return bytes.length >= at + text.length()
        && new String(bytes, at, text.length(), StandardCharsets.ISO_8859_1).equals(text);
  }

  /** Refuses a file that is shorter than its header says, with both lengths. */
  public void requireSize(long bytes) {
    if (size() < bytes) {
      throw refusal(
          "has %d bytes where its header calls for %d; it was cut short, so copy it again.",
          size(), bytes);
    }
  }

  /** Also refuses a file that is longer, since what follows would be dropped. */
  public void requireExactSize(long bytes) {
    requireSize(bytes);
    if (size() > bytes) {
      throw refusal(
          "has %d bytes where its header calls for %d; save one array in each file.",
          size(), bytes);
    }
  }

  /** An error whose sentence starts with the file's name. */
  @FormatMethod
  public InputException refusal(String predicate, @Nullable Object... values) {
    return new InputException(name + " " + Text.format(predicate, values));
  }

  /** The error for a read that failed. */
  public static InputException failure(Object file, IOException cause) {
    if (cause instanceof EOFException) {
      return new InputException(
          file + " ends too early; it was cut short, so copy it again.", cause);
    }
    if (cause instanceof ZipException) {
      return new InputException(file + " has damaged compressed data; copy it again.", cause);
    }
    return file instanceof InputFile input
        ? InputException.cannotRead(input.path, cause)
        : new InputException(
            "Cannot read " + file + ": " + cause.getMessage() + "; check the file.", cause);
  }

  /** Calls a library, which may fail in any way on a damaged file of this format. */
  public <T> T parse(String format, Callable<T> library) {
    try {
      return library.call();
    } catch (InputException e) {
      throw e;
    } catch (Exception | StackOverflowError e) {
      throw new InputException(
          name + " is damaged, or no " + format + " of the usual kind; copy or save it again.", e);
    } catch (OutOfMemoryError e) {
      throw new InputException(
          name + " needs more memory than there is; check that it is not damaged, or split it.", e);
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
