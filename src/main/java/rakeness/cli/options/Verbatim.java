package rakeness.cli.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Takes a flag's value as it is, even where it looks like one of our own flags. */
final class Verbatim implements IParameterPreprocessor {
  @Override
  @SuppressWarnings("JdkObsolete") // picocli's interface has the Stack
  public boolean preprocess(
      java.util.Stack<String> words,
      CommandSpec command,
      ArgSpec option,
      Map<String, Object> info) {
    if (words.isEmpty()) {
      return false;
    }
    List<String> values = new ArrayList<>(option.<List<String>>getValue());
    values.add(words.pop());
    option.setValue(values);
    return true;
  }
}
