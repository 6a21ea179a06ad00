package rakeness.cli.design;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import rakeness.basis.RestrictedIsometry;
import rakeness.cli.console.Result;
import rakeness.design.RowAnalysis;
import rakeness.support.Text;

/** What {@code inspect} adds to the summary of a design. */
public final class RowAnalysisSummary {
  private static final int PRINTED_EIGENVALUES = 8;

  private record Isometry(
      int sparsity, double delta, double singularValueDelta, boolean exact, int supports) {
    static Isometry of(RestrictedIsometry found) {
      return new Isometry(
          found.sparsity(),
          found.constant(),
          found.singularValueConstant(),
          found.exact(),
          found.supports());
    }
  }

  private RowAnalysisSummary() {}

  public static void addTo(Result result, RowAnalysis diagnostics) {
    String basis = diagnostics.basis();
    RowAnalysis.Eigenvalues eigenvalues = diagnostics.eigenvalues();
    List<Isometry> isometries = diagnostics.isometries().stream().map(Isometry::of).toList();
    result
        .fields(eigenvalues)
        .field("basis", basis)
        .field("coherence", diagnostics.coherence())
        .field("restricted_isometry", isometries)
        .line(
            "Eigenvalues, with J = %d of %d above zero:", eigenvalues.j(), eigenvalues.mu().length)
        .line("  signal  mu     %s", leading(eigenvalues.mu()))
        .line("  optimum lambda %s", leading(eigenvalues.lambda()))
        .line("Over the %s basis, the coherence is %.3f", basis, diagnostics.coherence());
    for (Isometry isometry : isometries) {
      result.line(
          "  RI constant at K = %d: %.3f on squared norms, %.3f on norms (%s %d supports)",
          isometry.sparsity(),
          isometry.delta(),
          isometry.singularValueDelta(),
          isometry.exact() ? "exact, all" : "lower bounds from",
          isometry.supports());
    }
  }

  private static String leading(double[] values) {
    return Arrays.stream(values)
            .limit(PRINTED_EIGENVALUES)
            .mapToObj(value -> Text.format("%.4f", value))
            .collect(Collectors.joining(" "))
        + (values.length > PRINTED_EIGENVALUES ? " ..." : "");
  }
}
