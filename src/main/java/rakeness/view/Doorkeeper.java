package rakeness.view;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Keeps out the other sites that the user's browser has open, which can all reach this machine. */
final class Doorkeeper {
  /** Any port will do, since a tunnel may bring the page to another. */
  private static final Pattern OWN_HOST =
      Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost)(:\\d{1,5})?");

  private Doorkeeper() {}

  static Optional<Reply> refusal(HttpExchange exchange) {
    Headers headers = exchange.getRequestHeaders();
    List<String> hosts = headers.getOrDefault("Host", List.of());
    // A site that points its own name at 127.0.0.1 still sends that name.
    if (hosts.size() != 1 || !OWN_HOST.matcher(hosts.get(0)).matches()) {
      return Optional.of(Reply.refusal(403, "Open the view as 127.0.0.1 or localhost."));
    }
    if (List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
      return Optional.empty();
    }
    // Scripts send no origin. A browser does, and sends JSON to another site only with its leave.
    if (!headers.getOrDefault("Origin", List.of()).stream()
        .allMatch(("http://" + hosts.get(0))::equalsIgnoreCase)) {
      return Optional.of(Reply.refusal(403, "Only the view's own page may change markers."));
    }
    return String.valueOf(headers.getFirst("Content-Type")).matches("(?i)application/json(;.*)?")
        ? Optional.empty()
        : Optional.of(Reply.refusal(415, "Send the marker as application/json."));
  }
}
