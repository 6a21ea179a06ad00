package rakeness.signal.io.core;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * The entries of a zip archive. Each is held to the size and the checksum that the archive states.
 */
public final class Zip implements AutoCloseable {
  private final InputFile file;

  /** While this is open, opening an entry does not read the archive's directory again. */
  private final ZipFile zip;

  public Zip(InputFile file) {
    this.file = file;
    this.zip =
        file.parse(
            "zip archive", () -> new ZipFile(file.seekable().toFile(), StandardCharsets.UTF_8));
  }

  public static boolean matches(byte[] start) {
    return InputFile.holds(start, 0, "PK\3\4");
  }

  /** The entries by name, in their order. They can be read after this is closed. */
  public Map<String, InputFile> entries() {
    Limits.PARTS.check(file, zip.size());
    Map<String, InputFile> entries = new LinkedHashMap<>();
    for (ZipEntry entry : file.parse("zip archive", () -> zip.stream().toList())) {
      entries.put(
          entry.getName(),
          file.part(" (" + entry.getName() + ")", Math.max(0, entry.getSize()), () -> open(entry)));
    }
    return entries;
  }

  private InputStream open(ZipEntry entry) throws IOException {
    ZipFile own = new ZipFile(file.seekable().toFile(), StandardCharsets.UTF_8);
    InputStream in = own.getInputStream(entry);
    if (in == null) {
      own.close();
      throw new ZipException();
    }
    return new CheckedInputStream(in, new CRC32()) {
      private long total;

      @Override
      public int read(byte[] buffer, int offset, int count) throws IOException {
        int read = super.read(buffer, offset, count);
        total += Math.max(0, read);
        if (read < 0
            ? total < entry.getSize() || getChecksum().getValue() != entry.getCrc()
            : total > entry.getSize()) {
          throw new ZipException();
        }
        return read;
      }

      @Override
      public void close() throws IOException {
        own.close();
      }
    };
  }

  @Override
  public void close() {
    try {
      zip.close();
    } catch (IOException e) {
      throw InputFile.failure(file, e);
    }
  }
}
