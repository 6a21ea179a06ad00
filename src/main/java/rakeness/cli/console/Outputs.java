package rakeness.cli.console;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rakeness.support.InputException;

/** Keeps a command from writing over a file that it reads, or writing one file twice. */
public final class Outputs {
  private Outputs() {}

  /** Takes null for a flag that was not given. */
  public static void requireSeparate(@Nullable Path[] inputs, @Nullable Path... outputs) {
    Set<Path> taken = new HashSet<>();
    Arrays.stream(inputs).filter(Objects::nonNull).map(Outputs::canonical).forEach(taken::add);
    for (Path output : outputs) {
      if (output != null && !taken.add(canonical(output))) {
        throw new InputException(
            output + " is named twice, and would be overwritten; give the output another name.");
      }
    }
  }

  private static Path canonical(Path path) {
    return path.toAbsolutePath().normalize();
  }
}
