package rakeness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.stream.Stream;
import rakeness.support.Json;

/** One command line, run in this process. */
record Run(int status, String out, String err) {

  static Run of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Run(status, out.toString(), err.toString());
  }

  /** Runs a command that must succeed, with --json, and gives its result. */
  static JsonNode json(Object... arguments) {
    Run run = of(Stream.concat(Arrays.stream(arguments), Stream.of("--json", "--debug")).toArray());
    assertThat(run.status).as(run.err).isZero();
    return run.result();
  }

  /** Runs a command that must be refused as bad input, and gives its one line of error. */
  static String refusal(Object... arguments) {
    Run run = of(arguments);
    assertThat(run.status).as(run.out + run.err).isEqualTo(2);
    assertThat(run.out).isEmpty();
    var lines = run.err.lines().filter(line -> !line.startsWith("note: ")).toList();
    assertThat(lines).singleElement().asString().startsWith("error: ");
    return lines.get(0);
  }

  JsonNode result() {
    try {
      return Json.MAPPER.readTree(out);
    } catch (JsonProcessingException e) {
      throw new AssertionError("not JSON: " + out, e);
    }
  }
}
