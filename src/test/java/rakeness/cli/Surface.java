package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import picocli.CommandLine;
import rakeness.support.Text;

/**
 * What programs can rely on, one line for each flag, JSON field and public member. Run on a
 * release's classes, {@link #main} prints the list that later releases are held to.
 */
final class Surface {
  private Surface() {}

  /** Takes an empty folder and the file of command lines. */
  public static void main(String[] arguments) throws IOException {
    of(Path.of(arguments[0]), Path.of(arguments[1])).forEach(System.out::println);
  }

  static Set<String> of(Path folder, Path commands) throws IOException {
    Set<String> lines = new TreeSet<>();
    addFlags(Main.commands(""), lines);
    for (String line : Files.readAllLines(commands)) {
      Object[] words =
          Arrays.stream((line + " --json").split(" "))
              .map(word -> word.replace("@", folder + "/"))
              .toArray();
      Run run = Run.of(words);
      assertThat(run.status()).as(line + run.err()).isIn(0, 3);
      addFields("json " + line.replaceAll(" [-@].*", "") + " ", run.result(), lines);
    }
    for (JavaClass type :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("rakeness.api")) {
      addMembers(type.reflect(), lines);
    }
    return lines;
  }

  private static void addFlags(CommandLine command, Set<String> lines) {
    String prefix = "flag " + command.getCommandSpec().qualifiedName() + " ";
    command
        .getCommandSpec()
        .options()
        .forEach(
            option -> {
              for (String name : option.names()) {
                lines.add(prefix + name + (option.arity().min() > 0 ? " VALUE" : ""));
                Class<?> type = option.auxiliaryTypes()[0];
                if (type.isEnum()) {
                  Arrays.stream(type.getEnumConstants())
                      .forEach(
                          choice -> lines.add(prefix + name + " " + ((Enum<?>) choice).name()));
                }
              }
            });
    command.getSubcommands().values().forEach(each -> addFlags(each, lines));
  }

  private static void addFields(String path, JsonNode node, Set<String> lines) {
    if (node.isObject()) {
      node.properties()
          .forEach(field -> addFields(path + "." + field.getKey(), field.getValue(), lines));
    } else if (node.isArray()) {
      lines.add(path + "[]");
      node.forEach(item -> addFields(path + "[]", item, lines));
    } else {
      lines.add(path);
      // What is null or text here depends on the machine, or may gain a value later.
      if (node.isNumber() || node.isBoolean()) {
        lines.add(path + " is a " + Text.name(node.getNodeType()));
      }
    }
  }

  private static void addMembers(Class<?> type, Set<String> lines) {
    if (Modifier.isPublic(type.getModifiers())) {
      lines.add("api " + type.toGenericString());
      Arrays.stream(type.getConstructors())
          .forEach(each -> lines.add("api " + each.toGenericString()));
      Arrays.stream(type.getDeclaredMethods())
          .filter(each -> Modifier.isPublic(each.getModifiers()))
          .forEach(each -> lines.add("api " + each.toGenericString()));
      if (type.isInterface()) {
        long count =
            Arrays.stream(type.getMethods())
                .filter(each -> Modifier.isAbstract(each.getModifiers()))
                .count();
        lines.add("api " + type.getName() + " has " + count + " method to implement");
      }
    }
  }
}
