package rakeness.toolchain;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import rakeness.support.DeviceException;
import rakeness.support.Text;

/**
 * A command that is run once for each share of some work.
 *
 * @param command the program and its arguments, to which each share's name is added
 * @param workingFolder where the command runs
 * @param leastPerTask how many shares are worth starting a task on a cluster for
 */
public record Shares(
    ShareFolder folder, List<String> command, Path workingFolder, int leastPerTask) {
  /** A place to run shares. */
  public interface Runner {
    /**
     * Returns once all of these shares have finished, and throws if one cannot.
     *
     * @param names of letters, digits, points, hyphens and underscores
     * @param finished told of each share as it finishes, on any thread
     */
    void run(Shares shares, List<String> names, Consumer<String> finished);
  }

  /** The command that starts this Java with its options and class path, up to the main class. */
  public static List<String> thisJava() {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    return command;
  }

  /** The error for work that ends early. It says how to go on. */
  DeviceException unfinished(String cause) {
    return new DeviceException(
        Text.format(
            "%s; the finished shares are kept in %s, so the same command will do only the rest.",
            cause, folder.path()));
  }

  /** The line that best tells why a share failed, in brackets, or nothing. */
  String complaint(String share) {
    List<String> lines = folder.messages(share).lines().filter(line -> !line.isBlank()).toList();
    return lines.stream()
        .filter(line -> line.toLowerCase(Locale.ROOT).contains("error"))
        .findFirst()
        .or(() -> lines.stream().reduce((first, second) -> second))
        .map(line -> " (" + line.strip() + ")")
        .orElse("");
  }
}
