package rakeness.design.plan;

import rakeness.chips.Generator;
import rakeness.chips.IidGenerator;
import rakeness.chips.synthesis.ClippedGaussian;
import rakeness.chips.synthesis.LpfSynthesis;
import rakeness.design.Design;
import rakeness.design.SignalModel;
import rakeness.numeric.Matrix;
import rakeness.optimize.Correlations;
import rakeness.optimize.EigenProblem;
import rakeness.optimize.Rakeness;
import rakeness.optimize.Spectrum;
import rakeness.optimize.SpectrumProblem;
import rakeness.support.Feedback;
import rakeness.support.Workers;

/**
 * The optimum for a bound r, with unit trace, and the generator that comes nearest to it.
 *
 * @param tableProbabilities as in {@link Design}
 */
record RowPlan(double r, Matrix optimum, Generator generator, double[] tableProbabilities) {
  RowPlan(double r, Matrix optimum, Generator generator) {
    this(r, optimum, generator, new double[0]);
  }

  static RowPlan of(SignalModel model, DesignRequest request, Workers workers, Feedback feedback) {
    Matrix signal = model.correlation();
    Matrix target = request.options().target();
    Double given = request.r();
    double r = given == null ? Rakeness.defaultBound(signal) : given;
    return switch (request.generator()) {
      case IID -> new RowPlan(r, EigenProblem.of(signal).solve(r), new IidGenerator());
      case LPF -> {
        Spectrum spectrum = SpectrumProblem.of(signal).solve(r);
        yield new RowPlan(
            r,
            spectrum.correlation(signal.rows()),
            LpfSynthesis.fit(spectrum.autocorrelation(signal.rows())));
      }
      case OWN -> throw new IllegalArgumentException("own rows are given, and not planned");
      case TABLE -> new TablePlanner(model, request).plan(workers, feedback);
      case CLIPPED, OPTIMIZED -> {
        Matrix optimum =
            target == null ? EigenProblem.of(signal).solve(r) : Correlations.unitTrace(target);
        yield new RowPlan(
            target == null ? r : Rakeness.self(target),
            optimum,
            new ClippedGaussian(optimum).rows(request.lanes(), request.seed()));
      }
    };
  }
}
