package rakeness.experiment;

import org.apache.commons.math3.stat.StatUtils;
import rakeness.numeric.Vectors;

/**
 * One point of Figure 5 or 9: the ARSNR of both kinds of rows at one M, with one decoder.
 *
 * @param gainCiDb half the width of the gain's 95% confidence interval, over draws of the rows
 * @param iidSdDb the standard deviation of single trials, which the paper draws as bars
 * @param iidTolerance the multiple of the true noise variance that the decoder was told
 */
public record Comparison(
    int m,
    double iidDb,
    double rakenessDb,
    double gainDb,
    double gainCiDb,
    double iidSdDb,
    double rakenessSdDb,
    double iidTolerance,
    double rakenessTolerance,
    long unconvergedWindows) {

  static Comparison of(
      int m,
      MonteCarlo.Outcome iid,
      MonteCarlo.Outcome rakeness,
      double iidTolerance,
      double rakenessTolerance) {
    return new Comparison(
        m,
        iid.arsnrDb(),
        rakeness.arsnrDb(),
        rakeness.arsnrDb() - iid.arsnrDb(),
        Interval.of(Vectors.difference(rakeness.byDraw(), iid.byDraw())).halfWidth(),
        Math.sqrt(StatUtils.variance(iid.all())),
        Math.sqrt(StatUtils.variance(rakeness.all())),
        iidTolerance,
        rakenessTolerance,
        iid.unconverged() + rakeness.unconverged());
  }
}
