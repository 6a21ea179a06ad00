package rakeness.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import rakeness.basis.RestrictedIsometry;
import rakeness.design.Design;
import rakeness.design.RowAnalysis;
import rakeness.design.plan.DesignTable;
import rakeness.numeric.Matrix;
import rakeness.support.Text;

/** The part of a report that shows a design's correlations, eigenvalues and isometry. */
public final class RowAnalysisReport {
  private static final int PICTURE_WIDTH = 312;
  private static final int PLOTTED_EIGENVALUES = 128;

  private RowAnalysisReport() {}

  public static void addTo(Page page, Design design, RowAnalysis diagnostics) {
    page.heading("Correlations");
    page.paragraph("In each picture, white is the largest value, and black the least or zero.");
    correlation(page, "The signal", design.signal().correlation());
    correlation(page, "The optimal rows", design.optimum());
    correlation(page, "The realized rows", design.realized());
    RowAnalysis.Eigenvalues eigenvalues = diagnostics.eigenvalues();
    page.plot(
        Text.format(
            "The largest eigenvalues. J = %d of the rows' %d are above zero.",
            eigenvalues.j(), design.windowLength()),
        eigenvalues(eigenvalues));

    page.heading("Isometry over the " + diagnostics.basis() + " basis");
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Coherence", Text.format("%.3f", diagnostics.coherence()));
    for (RestrictedIsometry isometry : diagnostics.isometries()) {
      facts.put(
          "RI constant at K = " + isometry.sparsity(),
          Text.format(
              "%.3f on squared norms, %.3f on norms (%s)",
              isometry.constant(),
              isometry.singularValueConstant(),
              isometry.exact() ? "exact" : "lower bounds, from a sample of supports"));
    }
    page.facts(facts);
    tables(page, DesignTable.of(design));
  }

  private static void tables(Page page, List<DesignTable> tables) {
    if (tables.isEmpty()) {
      return;
    }
    Map<String, String> facts = new LinkedHashMap<>();
    for (DesignTable table : tables) {
      facts.put(
          Text.format("%s at line %d, column %d", table.shape(), table.top(), table.left()),
          Text.format(
              "%d entries, J = %d, largest error in the ROM %.2g",
              table.table().entries(),
              table.eigenvalues().j(),
              table.romError().largestMagnitude()));
    }
    page.heading("Tables");
    page.facts(facts);
  }

  private static void correlation(Page page, String whose, Matrix matrix) {
    page.picture(
        whose,
        whose + ": the correlation matrix",
        GreyPicture.ofCorrelation(matrix, 2 * PICTURE_WIDTH),
        PICTURE_WIDTH);
  }

  static Plot eigenvalues(RowAnalysis.Eigenvalues eigenvalues) {
    int count = Math.min(PLOTTED_EIGENVALUES, eigenvalues.mu().length);
    double[] index = IntStream.range(0, count).asDoubleStream().toArray();
    Plot plot = Plot.wide("Eigenvector (rank)", "Eigenvalue (fraction of the energy)");
    plot.points("signal, μ", index, Arrays.copyOf(eigenvalues.mu(), count), Plot.INK);
    plot.points(
        "optimal rows, λ", index, Arrays.copyOf(eigenvalues.lambda(), count), Plot.COLOURS.get(0));
    return plot;
  }
}
