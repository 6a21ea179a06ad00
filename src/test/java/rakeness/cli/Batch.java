package rakeness.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import rakeness.support.Json;

/** Runs many commands in one JVM for a script: a JSON list of words in, a JSON {@link Run} out. */
final class Batch {
  private Batch() {}

  public static void main(String[] arguments) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    PrintWriter out = new PrintWriter(System.out, true, UTF_8);
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      out.println(
          Json.MAPPER.writeValueAsString(Run.of(Json.MAPPER.readValue(line, Object[].class))));
    }
  }
}
