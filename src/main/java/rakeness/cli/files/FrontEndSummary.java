package rakeness.cli.files;

import java.util.LinkedHashMap;
import java.util.Map;
import rakeness.cli.console.Result;
import rakeness.frontend.FrontEnd;

/** What {@code inspect} shows of a front end: a file with every key, to copy and edit. */
public final class FrontEndSummary {
  private FrontEndSummary() {}

  public static Result of(FrontEnd frontEnd) {
    Result result = new Result().line("# Front end %s", frontEnd.name());
    Map<String, String> settings = new LinkedHashMap<>();
    for (String line : frontEnd.settings()) {
      String[] keyAndValue = line.split(" = ", 2);
      settings.put(keyAndValue[0], keyAndValue[1]);
      result.line("%s", line);
    }
    return result.field("kind", "front_end").field("settings", settings);
  }
}
