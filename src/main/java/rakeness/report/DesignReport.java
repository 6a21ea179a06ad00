package rakeness.report;

import java.util.Arrays;
import rakeness.design.Design;
import rakeness.numeric.Matrix;
import rakeness.optimize.Spectrum;
import rakeness.support.Text;

/** The part of a report that shows how a design's rows fit its signals. */
public final class DesignReport {
  /** Lower bins, as DC is once the baseline is out, would squash the rest of the plot. */
  private static final double FLOOR_DB = -80;

  private DesignReport() {}

  public static void addTo(Page page, Design design) {
    Matrix realized = design.realized();
    page.heading("Rows");
    page.paragraph(
        Text.format(
            "The rows collect %.2f times the signal energy that i.i.d. rows do. The optimum for r ="
                + " %.4g collects %.2f times.",
            design.raking(realized).rakeness() * design.windowLength(),
            design.r(),
            design.raking(design.optimum()).rakeness() * design.windowLength()));
    Double rateHz = design.signal().info().sampleRateHz();
    Spectrum signal = Spectrum.of(design.signal().correlation());
    double[] frequencies =
        Arrays.stream(signal.frequencies()).map(f -> rateHz == null ? f : f * rateHz).toArray();
    Plot plot =
        new Plot(
            rateHz == null ? "Frequency (cycles per sample)" : "Frequency (Hz)",
            "Density (dB over white)",
            Page.WIDTH,
            320);
    plot.line("signal", frequencies, decibels(signal), Plot.INK, 1.6);
    plot.line(
        "optimal rows",
        frequencies,
        decibels(Spectrum.of(design.optimum())),
        Plot.COLOURS.get(0),
        1.6);
    plot.line(
        "realized rows", frequencies, decibels(Spectrum.of(realized)), Plot.COLOURS.get(1), 1.6);
    page.plot("Power spectra, each of unit power.", plot);
  }

  private static double[] decibels(Spectrum spectrum) {
    return Arrays.stream(spectrum.densities())
        .map(density -> 10 * Math.log10(density))
        .map(level -> level < FLOOR_DB ? Double.NaN : level)
        .toArray();
  }
}
