package rakeness.device;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rakeness.support.InputException;
import rakeness.support.Text;
import rakeness.toolchain.LaneFiles;
import rakeness.toolchain.Sources;

/**
 * A user's subcircuit, with all the files that it includes.
 *
 * @param parameters those of index and gain_shift that it declares
 */
record SpiceLane(Path file, Sources sources, List<String> parameters) {
  static final List<String> PORTS = List.of("in", "chip", "reset", "sample", "transfer", "out");
  static final String INDEX = "index";
  static final String GAIN_SHIFT = "gain_shift";

  private static final Pattern HEADER =
      Pattern.compile("(?im)^\\h*\\.subckt\\h+lane(?![\\w.])(.*(?:\\s*^\\h*[+*].*)*)");

  static SpiceLane read(Path file) {
    Sources sources = LaneFiles.spice(file);
    String header =
        sources.texts().stream()
            .map(HEADER::matcher)
            .filter(Matcher::find)
            .map(found -> found.group(1).toLowerCase(Locale.ROOT))
            .findFirst()
            .orElseThrow(() -> refusal(file, "has no subcircuit named lane"))
            .replaceAll("(?m)(^\\h*\\*|\\h\\$|;|//).*", "")
            .replaceAll("(?m)^\\h*\\+|[(),]", " ")
            .replaceAll("\\s*=\\s*", "=");
    List<String> words = List.of(header.strip().split("\\s+", -1));
    List<String> ports =
        words.stream()
            .takeWhile(word -> !word.contains("=") && !word.startsWith("params:"))
            .toList();
    List<String> missing = PORTS.stream().filter(port -> !ports.contains(port)).toList();
    if (ports.size() != PORTS.size()) {
      throw refusal(
          file,
          missing.isEmpty()
              ? "has ports beyond the six, and supplies belong inside the lane"
              : "lacks the port " + String.join(" and the port ", missing));
    }
    // SPICE joins ports by position, so other names will do, but not ours in other places.
    if (ports.stream()
        .anyMatch(port -> PORTS.contains(port) && PORTS.indexOf(port) != ports.indexOf(port))) {
      throw refusal(file, "has its ports in another order");
    }
    return new SpiceLane(
        file,
        sources,
        Stream.of(INDEX, GAIN_SHIFT)
            .filter(name -> header.matches("(?s).*\\b" + name + "=.*"))
            .toList());
  }

  private static InputException refusal(Path file, String fault) {
    return new InputException(
        Text.format(
            "%s %s; declare '.subckt lane %s params: index=0 gain_shift=0'.",
            file, fault, String.join(" ", PORTS)));
  }
}
