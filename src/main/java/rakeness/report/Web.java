package rakeness.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import rakeness.signal.SignalInfo;
import rakeness.signal.StartTime;
import rakeness.support.Json;

/**
 * The script and style of the plots, which reports and the view share, and the form of their data.
 */
public final class Web {
  /** The version must be that in pom.xml. */
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

  private Web() {}

  /** uPlot under its licence, and our plots on top of it. */
  public static String script() {
    return "/*\n"
        + resource(UPLOT + "LICENSE")
        + "*/\n"
        + resource(UPLOT + "dist/uPlot.iife.min.js")
        + Stream.of("plots.js", "trace.js", "lanes.js").map(Web::own).collect(Collectors.joining());
  }

  public static String style() {
    return resource(UPLOT + "dist/uPlot.min.css") + own("plots.css");
  }

  static String own(String name) {
    return resource("/rakeness/report/" + name);
  }

  /** A text in the program's own jars, with the line ends that a browser gives it. */
  public static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Web.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What the axes of a signal's plots need. */
  public static ObjectNode axes(SignalInfo info) {
    StartTime start = info.start();
    return Json.object()
        .put("unit", unit(info))
        .put("rate_hz", info.sampleRateHz())
        .put("start", start == null ? null : start.toString());
  }

  static String unit(SignalInfo info) {
    return info.unit().isEmpty() ? "input units" : info.unit();
  }

  /**
   * Adds a list in single precision, with null for what is not finite, unless all of it is that.
   */
  public static void put(ObjectNode json, String name, double[] values) {
    if (Arrays.stream(values).anyMatch(Double::isFinite)) {
      ArrayNode list = json.putArray(name);
      for (double value : values) {
        list.add(Float.isFinite((float) value) ? Float.valueOf((float) value) : null);
      }
    }
  }
}
