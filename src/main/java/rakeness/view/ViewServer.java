package rakeness.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import rakeness.support.InputException;
import rakeness.support.Text;
import rakeness.workflow.watch.Watch;

/**
 * Serves the page and its data to this machine alone. The page asks for each picture once it has
 * drawn the last, so a slow browser gets fewer pictures, and nothing queues up for it.
 */
public final class ViewServer implements AutoCloseable {
  /** Tried first, so that an open page finds the next run by itself. */
  static final int USUAL_PORT = 7253;

  private static final int THREADS = 32;
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:;"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  static {
    // The JDK's server takes these only as properties. Without the first, an answer waits 40 ms.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    // A client that stops sending or reading gives its thread back after this many seconds.
    System.setProperty("sun.net.httpserver.maxReqTime", "20");
    System.setProperty("sun.net.httpserver.maxRspTime", "60");
  }

  private final HttpServer server;
  private final ExecutorService threads =
      Executors.newFixedThreadPool(
          THREADS,
          job -> {
            Thread thread = new Thread(job, "rakeness-view");
            thread.setDaemon(true);
            return thread;
          });
  private final Routes routes;
  private volatile boolean visited;

  /** Takes null for the usual port or else a free one, and 0 for any free one. */
  public ViewServer(Watch watch, @Nullable Integer port) {
    routes = new Routes(watch);
    server = listen(port);
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  private static HttpServer listen(@Nullable Integer port) {
    int tried = port == null ? USUAL_PORT : port;
    InputException.requireRange("--port", tried, 0, 0xffff);
    try {
      return HttpServer.create(
          new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), tried), 0);
    } catch (IOException e) {
      if (port == null) {
        return listen(0);
      }
      throw new InputException(
          Text.format(
              "Cannot listen on port %d: %s; give another --port, or leave it out.",
              tried, e.getMessage()),
          e);
    }
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
  }

  /** Whether anything has been asked of it. */
  boolean wasVisited() {
    return visited;
  }

  private void handle(HttpExchange exchange) throws IOException {
    visited = true;
    try (exchange) {
      Reply reply = Doorkeeper.refusal(exchange).orElseGet(() -> routes.answer(exchange));
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", reply.type() + "; charset=utf-8");
      headers.set("Content-Security-Policy", POLICY);
      headers.set("Cross-Origin-Resource-Policy", "same-origin");
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Cache-Control", "no-store");
      byte[] body = reply.text().getBytes(UTF_8);
      if (exchange.getRequestMethod().equals("HEAD")) {
        exchange.sendResponseHeaders(reply.status(), -1);
      } else {
        exchange.sendResponseHeaders(reply.status(), body.length);
        exchange.getResponseBody().write(body);
      }
    }
  }

  /** It interrupts no thread, since that would close any file that the thread is reading. */
  @Override
  public void close() {
    server.stop(0);
    threads.shutdown();
  }
}
