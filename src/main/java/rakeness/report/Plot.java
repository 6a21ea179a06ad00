package rakeness.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.AnnotationText;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A chart of lines and points in the one style of all reports. NaN breaks a line. */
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

  /** Device pixels per page pixel, for sharp text on dense screens. */
  private static final int DENSITY = 2;

  private static final int MAX_STEP_LABELS = 9;
  private static final String UNDRAWN = "undrawn";

  private final XYChart chart;
  private final String description;

  /** Takes axis labels that include their units, and a size in page pixels. */
  public Plot(String xLabel, String yLabel, int width, int height) {
    description = yLabel + " against " + xLabel;
    chart = new XYChart(width, height);
    chart.setXAxisTitle(xLabel);
    chart.setYAxisTitle(yLabel);
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    XYStyler style = chart.getStyler();
    style.setChartTitleVisible(false).setChartBackgroundColor(Color.WHITE).setChartPadding(6);
    style.setLegendPosition(Styler.LegendPosition.OutsideS);
    style.setLegendLayout(Styler.LegendLayout.Horizontal).setLegendBorderColor(Color.WHITE);
    style.setLegendFont(font).setLegendPadding(6).setMarkerSize(6);
    style.setAxisTitleFont(font).setAxisTickLabelsFont(font);
    style.setPlotGridLinesColor(new Color(0xe6e6e6)).setPlotGridLinesStroke(new BasicStroke(1));
    style.setPlotContentSize(0.97);
    style.setLocale(Locale.ROOT);
  }

  /** A plot as wide as the page. */
  public static Plot wide(String xLabel, String yLabel) {
    return new Plot(xLabel, yLabel, Page.WIDTH, 270);
  }

  public void line(String name, double[] x, double[] y, Color colour, double width) {
    if (Arrays.stream(y).anyMatch(Double::isFinite)) {
      XYSeries series = chart.addSeries(name, x, y);
      series.setLineColor(colour);
      series.setLineStyle(
          new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
      series.setMarkerColor(colour);
      series.setMarker(x.length == 1 ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE);
    }
  }

  public void points(String name, double[] x, double[] y, Color colour) {
    if (Arrays.stream(y).anyMatch(Double::isFinite)) {
      XYSeries series = chart.addSeries(name, x, y);
      series.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter);
      series.setMarker(SeriesMarkers.CIRCLE).setMarkerColor(colour);
    }
  }

  /** A marked line with a bar of {@code spread} above and below each point. */
  public void bars(String name, double[] x, double[] y, double[] spread, Color colour) {
    if (x.length > 0) {
      double[] known = Arrays.stream(spread).map(bar -> Double.isFinite(bar) ? bar : 0).toArray();
      chart.getStyler().setErrorBarsColorSeriesColor(true);
      XYSeries series = chart.addSeries(name, x, y, known);
      series.setLineColor(colour).setLineStyle(new BasicStroke(1.6f));
      series.setMarker(SeriesMarkers.CIRCLE).setMarkerColor(colour);
    }
  }

  /**
   * Writes these labels at x = 0, 1, 2 and on, in place of ticks. Call it after the last series.
   * XChart's own custom ticks loop for ever when they do not all fit.
   */
  public void labelSteps(List<String> labels) {
    Collection<XYSeries> all = chart.getSeriesMap().values();
    double low = all.stream().mapToDouble(XYSeries::getYMin).min().orElse(0);
    double high = all.stream().mapToDouble(XYSeries::getYMax).max().orElse(0);
    labelSteps(labels, low, Math.max(high, low + 1));
  }

  /** The same, with y from {@code low} to {@code high} whatever the series hold. */
  public void labelSteps(List<String> labels, double low, double high) {
    XYStyler style = chart.getStyler();
    style.setXAxisTicksVisible(false).setPlotGridVerticalLinesVisible(false);
    style.setXAxisMin(-0.5).setXAxisMax(labels.size() - 0.5);
    style.setYAxisMin(low - 0.12 * (high - low)).setYAxisMax(high);
    style.setAnnotationTextFont(style.getAxisTickLabelsFont());
    int every = 1 + (labels.size() - 1) / MAX_STEP_LABELS;
    for (int step = 0; step < labels.size(); step += every) {
      chart.addAnnotation(
          new AnnotationText(labels.get(step), step, low - 0.09 * (high - low), false));
    }
  }

  /** The area between two curves, drawn as a dense zigzag so that NaN leaves a hole in it. */
  public void band(String name, double[] x, double[] low, double[] high, Color colour) {
    double[] zigX = new double[2 * x.length];
    double[] zigY = new double[zigX.length];
    Arrays.setAll(zigX, i -> x[i / 2]);
    Arrays.setAll(zigY, i -> (i + 1) / 2 % 2 == 0 ? low[i / 2] : high[i / 2]);
    line(name, zigX, zigY, colour, Math.min(6, Math.max(1.2, 1.0 * chart.getWidth() / x.length)));
  }

  public boolean isEmpty() {
    return chart.getSeriesMap().isEmpty();
  }

  /** The chart itself, for what this class does not offer, such as error bars or a log axis. */
  public XYChart chart() {
    return chart;
  }

  String description() {
    return description;
  }

  public BufferedImage image() {
    BufferedImage image =
        new BufferedImage(
            DENSITY * chart.getWidth(), DENSITY * chart.getHeight(), BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(DENSITY, DENSITY);
    // XChart takes evenly spaced data for its ticks, however many digits they have. An uneven
    // series that is never drawn makes it choose round ones.
    double[] uneven = {1, 3, 9};
    chart.addSeries(UNDRAWN, uneven, uneven).setShowInLegend(false).setEnabled(false);
    chart.paint(graphics, chart.getWidth(), chart.getHeight());
    chart.removeSeries(UNDRAWN);
    graphics.dispose();
    return image;
  }
}
