package rakeness.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import rakeness.support.Json;
import rakeness.support.Text;

/** A chart of lines and points, which a page draws with uPlot. NaN breaks a line. */
public final class Plot {
  /** Okabe and Ito's colours, which stay distinct under colour blindness. */
  public static final List<Color> COLOURS =
      List.of(
          new Color(0x0072b2),
          new Color(0xd55e00),
          new Color(0x009e73),
          new Color(0xcc79a7),
          new Color(0xe69f00),
          new Color(0x56b4e9));

  public static final Color INK = new Color(0x222222);
  public static final Color PALE = new Color(0xb0b0b0);

  /** How a series is drawn. */
  enum Style {
    LINE,
    DASHES,
    POINTS,
    BARS
  }

  /** Only bars have a spread. */
  record Series(
      String name,
      Style style,
      double[] x,
      double[] y,
      double[] spread,
      Color colour,
      double width) {}

  /** Labels at x = 0, 1, 2 and on, and the range of y. */
  record Steps(List<String> labels, double low, double high) {}

  final String xLabel;
  final String yLabel;
  final int width;
  final int height;
  final List<Series> series = new ArrayList<>();
  @Nullable Steps steps;

  /** Whether x is in seconds, to be shown as h:mm:ss. */
  boolean clock;

  /** Takes axis labels that include their units, and a size in page pixels. */
  public Plot(String xLabel, String yLabel, int width, int height) {
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    this.width = width;
    this.height = height;
  }

  /** A plot as wide as the page. */
  public static Plot wide(String xLabel, String yLabel) {
    return new Plot(xLabel, yLabel, Page.WIDTH, 270);
  }

  public void line(String name, double[] x, double[] y, Color colour, double lineWidth) {
    add(new Series(name, Style.LINE, x, y, new double[0], colour, lineWidth));
  }

  /** A dashed level from {@code left} to {@code right}. */
  public void level(String name, double left, double right, double y) {
    add(
        new Series(
            name,
            Style.DASHES,
            new double[] {left, right},
            new double[] {y, y},
            new double[0],
            INK,
            1));
  }

  public void points(String name, double[] x, double[] y, Color colour) {
    add(new Series(name, Style.POINTS, x, y, new double[0], colour, 0));
  }

  /** A marked line with a bar of {@code spread} above and below each point. */
  public void bars(String name, double[] x, double[] y, double[] spread, Color colour) {
    double[] known = Arrays.stream(spread).map(bar -> Double.isFinite(bar) ? bar : 0).toArray();
    add(new Series(name, Style.BARS, x, y, known, colour, 1.6));
  }

  private void add(Series one) {
    if (Arrays.stream(one.y).anyMatch(Double::isFinite)) {
      series.add(one);
    }
  }

  /**
   * Writes these labels at x = 0, 1, 2 and on, in place of ticks. Call it after the last series.
   */
  public void labelSteps(List<String> labels) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (Series one : series) {
      for (int i = 0; i < one.y.length; i++) {
        double bar = one.style == Style.BARS ? one.spread[i] : 0;
        DoubleStream.of(one.y[i] - bar, one.y[i] + bar).filter(Double::isFinite).forEach(range);
      }
    }
    labelSteps(labels, range.getMin(), Math.max(range.getMax(), range.getMin() + 1));
  }

  /** The same, with y from {@code low} to {@code high} whatever the series hold. */
  public void labelSteps(List<String> labels, double low, double high) {
    steps = new Steps(labels, low, high);
  }

  public boolean isEmpty() {
    return series.isEmpty();
  }

  /** What {@code Plots.chart} in plots.js draws. */
  public ObjectNode json() {
    ObjectNode json = Json.object().put("x", xLabel).put("y", yLabel).put("height", height);
    json.put("clock", clock).set("steps", Json.MAPPER.valueToTree(steps));
    ArrayNode list = json.putArray("series");
    for (Series one : series) {
      ObjectNode entry = list.addObject().put("name", one.name).put("style", Text.name(one.style));
      entry.put("colour", colourName(one.colour)).put("width", one.width);
      Web.put(entry, "x", one.x);
      Web.put(entry, "y", one.y);
      Web.put(entry, "spread", one.spread);
    }
    return json;
  }

  /** The style sheet has a shade of each for a light and for a dark page. */
  private static String colourName(Color colour) {
    return COLOURS.contains(colour)
        ? "colour-" + COLOURS.indexOf(colour)
        : colour.equals(PALE) ? "pale" : "ink";
  }
}
