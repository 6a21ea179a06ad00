package rakeness.cli.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.FormatMethod;
import org.jspecify.annotations.Nullable;
import rakeness.support.Json;
import rakeness.support.Text;

/** A command's result in both forms: lines for people, and fields for {@code --json}. */
public final class Result {
  private final ObjectNode fields = Json.object();
  private final StringBuilder text = new StringBuilder();
  private int status = Subcommand.DONE;

  /** Adds a JSON field. Records become objects, and numbers that are not finite become null. */
  @CanIgnoreReturnValue
  public Result field(String name, @Nullable Object value) {
    fields.set(name, finite(Json.MAPPER.valueToTree(value)));
    return this;
  }

  @CanIgnoreReturnValue
  @FormatMethod
  public Result line(String pattern, @Nullable Object... values) {
    text.append(ConsoleFeedback.printable(Text.format(pattern, values))).append('\n');
    return this;
  }

  @CanIgnoreReturnValue
  public Result status(int exitStatus) {
    status = exitStatus;
    return this;
  }

  public int status() {
    return status;
  }

  /** Adds each component of a record as a field. */
  @CanIgnoreReturnValue
  public Result fields(Record values) {
    fields.setAll((ObjectNode) finite(Json.MAPPER.valueToTree(values)));
    return this;
  }

  public ObjectNode fields() {
    return fields;
  }

  String text() {
    return text.toString();
  }

  private static JsonNode finite(JsonNode node) {
    if (node.isFloatingPointNumber() && !Double.isFinite(node.doubleValue())) {
      return NullNode.instance;
    }
    if (node.isArray()) {
      return Json.MAPPER.createArrayNode().addAll(node.valueStream().map(Result::finite).toList());
    }
    node.properties().forEach(property -> property.setValue(finite(property.getValue())));
    return node;
  }
}
