package rakeness.design;

import rakeness.chips.Generator;
import rakeness.chips.IidGenerator;
import rakeness.chips.synthesis.LpfSynthesis;
import rakeness.numeric.Matrix;
import rakeness.optimize.EigenProblem;
import rakeness.optimize.Rakeness;
import rakeness.optimize.Spectrum;
import rakeness.optimize.SpectrumProblem;

/** The optimum for a bound r, with unit trace, and the generator that comes nearest to it. */
record RowPlan(double r, Matrix optimum, Generator generator) {

  static RowPlan of(SignalModel model, DesignRequest request) {
    Matrix signal = model.correlation();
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
    };
  }
}
