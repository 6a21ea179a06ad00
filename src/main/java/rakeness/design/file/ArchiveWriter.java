package rakeness.design.file;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import rakeness.signal.io.NdArray;
import rakeness.signal.io.Npy;
import rakeness.support.AtomicFile;

/**
 * Writes a design's zip. Entries are undated and uncompressed, so that the bytes depend on the
 * content alone, and not on the clock or the version of zlib.
 */
final class ArchiveWriter {
  private static final LocalDateTime UNDATED = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final Map<String, byte[]> entries = new LinkedHashMap<>();

  void add(String name, String text) {
    entries.put(name, text.getBytes(StandardCharsets.UTF_8));
  }

  void add(String name, NdArray array, Npy.Type type) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      Npy.write(bytes, array, type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    entries.put(name + ".npy", bytes.toByteArray());
  }

  void writeTo(Path path) {
    AtomicFile.write(
        path,
        out -> {
          ZipOutputStream zip = new ZipOutputStream(out);
          for (Map.Entry<String, byte[]> content : entries.entrySet()) {
            CRC32 checksum = new CRC32();
            checksum.update(content.getValue());
            ZipEntry entry = new ZipEntry(content.getKey());
            entry.setMethod(ZipEntry.STORED);
            entry.setSize(content.getValue().length);
            entry.setCrc(checksum.getValue());
            entry.setTimeLocal(UNDATED);
            zip.putNextEntry(entry);
            zip.write(content.getValue());
          }
          zip.finish();
        });
  }
}
