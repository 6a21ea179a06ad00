package rakeness.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import rakeness.numeric.Matrix;
import rakeness.support.Json;

/** The answers in src/test/resources/reference, which were worked out with scipy. */
public final class Reference {
  private Reference() {}

  public static Path file(String name) {
    return Path.of("src/test/resources/reference", name);
  }

  /** One section of values.json. */
  public static JsonNode values(String section) {
    try {
      return Json.MAPPER.readTree(file("values.json").toFile()).required(section);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static double[] numbers(JsonNode array) {
    return array.valueStream().mapToDouble(JsonNode::doubleValue).toArray();
  }

  public static Matrix matrix(String name) {
    try {
      return Matrix.of(
          Files.readAllLines(file(name)).stream()
              .map(
                  line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
              .toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
