package rakeness.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.AnnotationText;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A plot as a picture for other documents. uPlot needs a browser, so XChart draws this. */
final class PlotPicture {
  /** Device pixels per page pixel, for sharp text on dense screens. */
  private static final int DENSITY = 2;

  private static final int MAX_STEP_LABELS = 9;
  private static final float[] DASHES = {6, 4};

  private PlotPicture() {}

  static BufferedImage of(Plot plot) {
    XYChart chart = new XYChart(plot.width, plot.height);
    chart.setXAxisTitle(plot.xLabel);
    chart.setYAxisTitle(plot.yLabel);
    style(chart.getStyler());
    plot.series.forEach(series -> add(chart, series));
    if (plot.steps != null) {
      label(chart, plot.steps);
    }
    // XChart takes evenly spaced data for its ticks, however many digits they have. An uneven
    // series that is never drawn makes it choose round ones.
    double[] uneven = {1, 3, 9};
    chart.addSeries("undrawn", uneven, uneven).setShowInLegend(false).setEnabled(false);
    BufferedImage image =
        new BufferedImage(DENSITY * plot.width, DENSITY * plot.height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(DENSITY, DENSITY);
    chart.paint(graphics, plot.width, plot.height);
    graphics.dispose();
    return image;
  }

  private static void style(XYStyler style) {
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    style.setChartTitleVisible(false).setChartBackgroundColor(Color.WHITE).setChartPadding(6);
    style.setLegendPosition(Styler.LegendPosition.OutsideS);
    style.setLegendLayout(Styler.LegendLayout.Horizontal).setLegendBorderColor(Color.WHITE);
    style.setLegendFont(font).setLegendPadding(6).setMarkerSize(6);
    style.setAxisTitleFont(font).setAxisTickLabelsFont(font);
    style.setPlotGridLinesColor(new Color(0xe6e6e6)).setPlotGridLinesStroke(new BasicStroke(1));
    style.setErrorBarsColorSeriesColor(true);
    style.setPlotContentSize(0.97);
    style.setLocale(Locale.ROOT);
  }

  private static void add(XYChart chart, Plot.Series series) {
    Plot.Style style = series.style();
    XYSeries drawn =
        chart.addSeries(
            series.name(),
            series.x(),
            series.y(),
            style == Plot.Style.BARS ? series.spread() : null);
    drawn.setLineColor(series.colour());
    drawn.setLineStyle(
        new BasicStroke(
            (float) series.width(),
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_ROUND,
            1,
            style == Plot.Style.DASHES ? DASHES : null,
            0));
    boolean marked =
        style == Plot.Style.BARS || style == Plot.Style.POINTS || series.x().length == 1;
    drawn
        .setMarker(marked ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE)
        .setMarkerColor(series.colour());
    if (style == Plot.Style.POINTS) {
      drawn.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter);
    }
  }

  /** XChart's own custom ticks loop for ever when they do not all fit. */
  private static void label(XYChart chart, Plot.Steps steps) {
    List<String> labels = steps.labels();
    double range = steps.high() - steps.low();
    XYStyler style = chart.getStyler();
    style.setXAxisTicksVisible(false).setPlotGridVerticalLinesVisible(false);
    style.setXAxisMin(-0.5).setXAxisMax(labels.size() - 0.5);
    style.setYAxisMin(steps.low() - 0.12 * range).setYAxisMax(steps.high());
    style.setAnnotationTextFont(style.getAxisTickLabelsFont());
    int every = 1 + (labels.size() - 1) / MAX_STEP_LABELS;
    for (int step = 0; step < labels.size(); step += every) {
      chart.addAnnotation(
          new AnnotationText(labels.get(step), step, steps.low() - 0.09 * range, false));
    }
  }
}
