package rakeness.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import rakeness.cli.options.InputOptions;

/**
 * The flags in a command's help, with {@link InputOptions} under a heading of their own. An
 * argument group would give that heading too, but lets a repeated flag pass without an error.
 */
final class OptionList {
  private OptionList() {}

  static String render(Help help) {
    List<OptionSpec> reading =
        help.commandSpec().mixins().values().stream()
            .filter(mixin -> mixin.userObject() instanceof InputOptions)
            .map(CommandSpec::options)
            .flatMap(List::stream)
            .toList();
    if (reading.isEmpty()) {
      return help.optionList();
    }
    List<OptionSpec> own = new ArrayList<>(help.commandSpec().options());
    own.removeAll(reading);
    return help.optionListExcludingGroups(own)
        + help.createHeading("%nReading signal files:%n")
        + help.optionListExcludingGroups(new ArrayList<>(reading));
  }
}
