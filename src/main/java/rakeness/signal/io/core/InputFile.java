package rakeness.signal.io.core;

import com.google.errorprone.annotations.FormatMethod;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import rakeness.support.InputException;
import rakeness.support.Text;

/** A file's bytes, unpacked on the way if it is gzip, and readable from any place. */
public final class InputFile {
  private final Path path;
  private final boolean gzip;
  private long size;

  private InputFile(Path path, boolean gzip, long size) {
    this.path = path;
    this.gzip = gzip;
    this.size = size;
  }

  public static InputFile of(Path path) {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new InputException(
          "Cannot read " + path + ": it is a folder, a pipe or a device; give an ordinary file.");
    }
    try (InputStream in = Files.newInputStream(path)) {
      boolean gzip = Arrays.equals(in.readNBytes(3), new byte[] {0x1f, (byte) 0x8b, 8});
      return new InputFile(path, gzip, gzip ? -1 : Files.size(path));
    } catch (IOException e) {
      throw InputException.cannotRead(path, e);
    }
  }

  /** A file that has no header, so that only its name can say that it is gzip. */
  public static InputFile raw(Path path) {
    InputFile file = of(path);
    return file.gzip && !path.toString().endsWith(".gz")
        ? new InputFile(path, false, path.toFile().length())
        : file;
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

  /** The size of the content. For gzip, the first call unpacks it all. */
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
      SeekableByteChannel channel = Files.newByteChannel(path);
      try {
        if (!gzip) {
          return Channels.newInputStream(channel.position(Math.min(offset, size)));
        }
        InputStream in = new GZIPInputStream(Channels.newInputStream(channel), 1 << 16);
        return skipped(this, new Bounded(in), offset);
      } catch (IOException e) {
        channel.close();
        throw e;
      }
    } catch (IOException e) {
      throw failure(this, e);
    }
  }

  /** The stream after this many bytes. It is closed if that fails. */
  public static InputStream skipped(Object file, InputStream in, long count) {
    try {
      try {
        in.skipNBytes(count);
        return in;
      } catch (IOException | InputException e) {
        in.close();
        throw e;
      }
    } catch (IOException e) {
      throw failure(file, e);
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
    return new InputException(path + " " + Text.format(predicate, values));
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

  @Override
  public String toString() {
    return path.toString();
  }

  private final class Bounded extends InputStream {
    private final InputStream in;
    private long total;

    Bounded(InputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int count) throws IOException {
      int read = in.read(buffer, offset, count);
      total += Math.max(read, 0);
      if (total > Limits.DECOMPRESSED.max()) {
        throw Limits.DECOMPRESSED.exceeded(path);
      }
      return read;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
