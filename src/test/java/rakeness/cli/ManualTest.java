package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** The help and the docs against the commands as they are. */
class ManualTest {
  private static Stream<CommandLine> leaves(CommandLine command) {
    return command.getSubcommands().isEmpty()
        ? Stream.of(command)
        : command.getSubcommands().values().stream().flatMap(ManualTest::leaves);
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(Stream.of(Path.of("README.md")), docs)
          .filter(file -> file.toString().endsWith(".md"))
          .toList();
    }
  }

  /** The lines that start a command, without what the shell would take out of them. */
  private static List<String[]> examples(String text) {
    return text.replace("\\\n", " ")
        .lines()
        .map(String::strip)
        .filter(line -> line.matches("(tools/|bin/)?rakeness [a-z]+( [^`]*)?"))
        .map(line -> line.replaceAll(" [#&|>].*", "").replaceAll("'[^']*'|\"[^\"]*\"", "1"))
        .map(line -> line.substring(line.indexOf(' ') + 1).strip().split(" +"))
        .toList();
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip().replace(' ', '-'))
        .toList();
  }

  private static void requireParses(String[] words) {
    assertThatCode(() -> Main.commands(words[0]).parseArgs(words))
        .as(String.join(" ", words))
        .doesNotThrowAnyException();
  }

  @Test
  void eachCommandsHelpHasAnExampleThatParses() {
    leaves(Main.commands(""))
        .forEach(
            command -> {
              String footer = String.join("%n", command.getCommandSpec().usageMessage().footer());
              assertThat(examples(footer.replace("%n", "\n")))
                  .as(command.getCommandName())
                  .isNotEmpty()
                  .allSatisfy(ManualTest::requireParses);
            });
  }

  @Test
  void theCommandsInTheDocsParse() throws IOException {
    for (Path page : pages()) {
      assertThat(examples(Files.readString(page)))
          .as("%s", page)
          .allSatisfy(ManualTest::requireParses);
    }
  }

  @Test
  void theDocsLinksLeadToFilesAndTheReadmeListsEachPage() throws IOException {
    String readme = Files.readString(Path.of("README.md"));
    for (Path page : pages()) {
      for (MatchResult link :
          Pattern.compile("]\\(([\\w./-]*)(?:#([^)]*))?\\)")
              .matcher(Files.readString(page))
              .results()
              .toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("in %s", page).exists();
        if (link.group(2) != null) {
          assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
        }
      }
      assertThat(page.getParent() == null || readme.contains("(" + page + ")"))
          .as("%s", page)
          .isTrue();
    }
  }
}
