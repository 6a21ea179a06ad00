package rakeness.report;

import java.awt.Color;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import rakeness.design.plan.DesignTable;
import rakeness.experiment.Comparison;
import rakeness.experiment.PaperExperiment;
import rakeness.experiment.Reproduction;
import rakeness.experiment.ReproductionResult;
import rakeness.numeric.Matrix;
import rakeness.optimize.Spectrum;
import rakeness.optimize.SpectrumProblem;
import rakeness.signal.synthetic.SyntheticEcg;
import rakeness.support.Text;

/** The counterparts of the paper's Figures 4 to 10. */
public final class ReproductionReport {
  private static final int HALF = Page.WIDTH / 2 - 6;
  private static final int THIRD = Page.WIDTH / 3 - 8;
  private static final int HEIGHT = 360;
  private static final double SPECTRUM_HZ = 40;
  private static final double FLOOR_DB = -25;
  private static final double BOUND_RATIO = 2.5;

  private final ReproductionResult findings;
  private final Figures figures;
  private final int windowLength;

  private ReproductionReport(ReproductionResult findings, String title) {
    this.findings = findings;
    this.figures = new Figures(title);
    this.windowLength = findings.design().windowLength();
  }

  /** Writes the page and each figure into a folder, and lists the files. */
  public static List<Path> write(ReproductionResult findings, Path folder) {
    boolean ecg = findings.settings().experiment() == PaperExperiment.ECG;
    ReproductionReport report =
        new ReproductionReport(
            findings,
            "Rakeness against i.i.d. rows on " + findings.settings().experiment().info().source());
    report.summary();
    if (ecg) {
      report.spectra();
      report.quality(5);
      report.waveforms();
    } else {
      report.subgrid();
      report.quality(9);
      report.images();
    }
    report.search();
    return report.figures.writeTo(folder);
  }

  private void summary() {
    Reproduction.Settings settings = findings.settings();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Signals",
        Text.format(
            "%d for training, %d for the test", settings.trainingSignals(), settings.trials()));
    facts.put(
        "Noise",
        Text.format(
            "%s dB, on the %s", Text.number(settings.snrDb()), Text.name(settings.noise())));
    facts.put("Device", findings.device());
    facts.put(
        "r",
        Text.number(findings.design().r())
            + " (the paper's is "
            + settings.experiment().paperBound()
            + ")");
    for (Comparison point : findings.points()) {
      facts.put(
          "ℓ1 decoder, M = " + point.m(),
          Text.format(
              "%.2f dB against %.2f dB, a gain of %.2f dB",
              point.rakenessDb(), point.iidDb(), point.gainDb()));
    }
    figures.page().facts(facts);
  }

  private void spectra() {
    Matrix signal = findings.design().signal().correlation();
    SpectrumProblem problem = SpectrumProblem.of(signal);
    double r = findings.design().r();
    Plot plot = new Plot("Frequency (Hz)", "Density (dB over white)", Page.WIDTH, HEIGHT);
    spectrum(plot, "ECG", Spectrum.of(signal), Plot.PALE);
    spectrum(plot, "r = " + Text.number(r), problem.solve(r), Plot.COLOURS.get(0));
    spectrum(plot, "its LPF rows", Spectrum.of(findings.design().realized()), Plot.COLOURS.get(1));
    double low = Math.max(r / BOUND_RATIO, 1.0 / windowLength);
    double high = Math.min(r * BOUND_RATIO, 1);
    spectrum(plot, Text.format("lower, r = %.3g", low), problem.solve(low), Plot.COLOURS.get(2));
    spectrum(plot, Text.format("higher, r = %.3g", high), problem.solve(high), Plot.COLOURS.get(3));
    figures.plot(
        "figure-4", "Figure 4. The mean ECG spectrum, and the optimal spectra of the rows.", plot);
  }

  private static void spectrum(Plot plot, String name, Spectrum spectrum, Color colour) {
    double[] hertz =
        Arrays.stream(spectrum.frequencies())
            .map(f -> f * SyntheticEcg.PAPER_RATE_HZ)
            .filter(f -> f <= SPECTRUM_HZ)
            .toArray();
    double[] decibels = new double[hertz.length];
    Arrays.setAll(decibels, bin -> Math.max(FLOOR_DB, 10 * Math.log10(spectrum.densities()[bin])));
    plot.line(name, hertz, decibels, colour, colour.equals(Plot.PALE) ? 6 : 1.6);
  }

  private void quality(int number) {
    figures.plot(
        "figure-" + number,
        "Figure "
            + number
            + ". With the ℓ1 decoder. Bars span one standard deviation of the trials each way.",
        quality(findings.points()));
    figures.plot(
        "figure-" + number + "-mixture",
        "The same with the mixture decoder, which the paper does not have.",
        quality(findings.mixturePoints()));
  }

  private Plot quality(List<Comparison> points) {
    double[] ratios = column(points, point -> (double) windowLength / point.m());
    Plot plot = new Plot("Compression ratio N/M", "ARSNR (dB)", HALF, HEIGHT);
    plot.line(
        "intrinsic SNR",
        ratios,
        column(points, point -> findings.settings().snrDb()),
        Plot.PALE,
        1.5);
    plot.bars(
        "i.i.d.",
        ratios,
        column(points, Comparison::iidDb),
        column(points, Comparison::iidSdDb),
        Plot.COLOURS.get(1));
    plot.bars(
        "rakeness",
        ratios,
        column(points, Comparison::rakenessDb),
        column(points, Comparison::rakenessSdDb),
        Plot.COLOURS.get(0));
    return plot;
  }

  private void waveforms() {
    ReproductionResult.Examples examples = findings.examples();
    waveform("a", "i.i.d.", examples.iid().get(0), Plot.COLOURS.get(1));
    waveform("b", "rakeness", examples.rakeness().get(0), Plot.COLOURS.get(0));
  }

  private void waveform(String part, String rows, double[] estimate, Color colour) {
    double[] seconds =
        IntStream.range(0, windowLength).mapToDouble(i -> i / SyntheticEcg.PAPER_RATE_HZ).toArray();
    Plot plot = new Plot("Time (s)", "ECG (mV)", HALF, HEIGHT);
    plot.line("original", seconds, findings.examples().originals().get(0), Plot.INK, 1.4);
    plot.line("reconstructed", seconds, estimate, colour, 1.4);
    figures.plot(
        "figure-6" + part,
        Text.format(
            "Figure 6%s. The first test signal, from M = %d %s rows.",
            part, findings.examples().m(), rows),
        plot);
  }

  private void subgrid() {
    DesignTable table = DesignTable.of(findings.design()).get(0);
    figures.picture(
        "figure-7",
        "Figure 7. An image, its subgrids, and the outlined one rearranged into a vector.",
        GlyphPictures.partition(findings.examples().originals().get(0), table),
        Page.WIDTH);
    correlation("a", "that subgrid's pixels", table.signal());
    correlation("b", "its optimal chips", table.optimum());
    correlation("b-table", "the table's chips", table.table().correlation());
    figures.plot(
        "figure-8c",
        "Figure 8c. The eigenvalues of both, with J = " + table.eigenvalues().j() + ".",
        RowAnalysisReport.eigenvalues(table.eigenvalues()));
  }

  private void correlation(String part, String whose, Matrix matrix) {
    figures.picture(
        "figure-8" + part,
        "Figure 8" + part.charAt(0) + ". Correlation of " + whose + ".",
        GreyPicture.ofCorrelation(matrix, 2 * THIRD),
        THIRD);
  }

  private void images() {
    ReproductionResult.Examples examples = findings.examples();
    figures.picture(
        "figure-10",
        Text.format(
            "Figure 10. The first test images (top), from M = %d rakeness grids (middle) and i.i.d. grids (bottom).",
            examples.m()),
        GlyphPictures.grid(List.of(examples.originals(), examples.rakeness(), examples.iid())),
        2 * THIRD);
  }

  private void search() {
    double[] bounds = column(findings.search(), ReproductionResult.Candidate::r);
    double[] scores = column(findings.search(), ReproductionResult.Candidate::validationDb);
    Plot plot = new Plot("r", "ARSNR (dB)", HALF, HEIGHT);
    plot.bars("validation", bounds, scores, new double[scores.length], Plot.COLOURS.get(0));
    figures.plot(
        "search", "The search for r on validation signals, averaged over the smallest M.", plot);
  }

  private static <T> double[] column(List<T> rows, ToDoubleFunction<T> value) {
    return rows.stream().mapToDouble(value).toArray();
  }
}
