package rakeness.toolchain;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rakeness.support.DeviceException;

/** The files of a build by their relative names, in order. They come from the jar. */
public final class Sources {
  public static final Sources NONE = new Sources(Map.of());

  private final Map<String, byte[]> files;

  private Sources(Map<String, byte[]> files) {
    this.files = files;
  }

  /** These and the files in a list such as hdl/sim/cosim.f: one a line, or -f and another list. */
  public Sources withList(String list) {
    Sources result = this;
    for (String line : new String(resource(list), StandardCharsets.UTF_8).lines().toList()) {
      if (line.startsWith("-f ")) {
        result = result.withList(line.substring("-f ".length()));
      } else if (!line.isBlank() && !line.startsWith("//")) {
        result = result.with(line);
      }
    }
    return result;
  }

  /** These and one file from the jar. */
  public Sources with(String name) {
    return with(name, resource(name));
  }

  public Sources with(String name, byte[] content) {
    Map<String, byte[]> more = new LinkedHashMap<>(files);
    more.put(name, content);
    return new Sources(more);
  }

  /** Whether the jar has a file. */
  public static boolean packaged(String name) {
    return Sources.class.getResource("/rakeness/" + name) != null;
  }

  /** A file from the jar, by its path in the project or under .cache/resources. */
  public static byte[] resource(String name) {
    try (InputStream in = Sources.class.getResourceAsStream("/rakeness/" + name)) {
      if (in == null) {
        throw new DeviceException(
            "This build of rakeness lacks " + name + "; run 'tools/setup board' and try again.");
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new DeviceException("Cannot read " + name + " from the jar; install it again.", e);
    }
  }

  List<String> endingIn(String... extensions) {
    return files.keySet().stream()
        .filter(name -> List.of(extensions).stream().anyMatch(name::endsWith))
        .toList();
  }

  /** Writes them all below a folder. */
  public void stage(Path folder) throws IOException {
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Path target = folder.resolve(file.getKey());
      Files.createDirectories(target.getParent());
      Files.write(target, file.getValue());
    }
  }

  void digest(MessageDigest digest) {
    files.forEach(
        (name, content) -> {
          digest.update((name + "\0" + content.length + "\0").getBytes(StandardCharsets.UTF_8));
          digest.update(content);
        });
  }
}
