package rakeness.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import rakeness.design.Design;
import rakeness.frontend.Readout;
import rakeness.frontend.WindowCodes;
import rakeness.numeric.Cholesky;
import rakeness.numeric.Matrix;
import rakeness.numeric.Vectors;
import rakeness.prior.Gaussian;
import rakeness.sensing.Sensing;
import rakeness.support.Views;

/**
 * The bits that a lossless coder needs for the codes. Each lane's code is predicted from the
 * earlier lanes of its window, by the design's prior, and what the prediction misses is entropy
 * coded.
 */
final class CodeEntropy {
  private static final int WINDOWS = 4096;

  /** Fresh rows cost a factorisation for each window. */
  private static final int FRESH_WINDOWS = 64;

  /**
   * Misses are counted in classes of this many leading bits, and their other bits go as they are.
   */
  private static final int CLASS_BITS = 2;

  private static final int CLASSES = 64;

  private CodeEntropy() {}

  /** The entropy of a window's misses over N, from windows spread over the run. NaN for none. */
  static double bitsPerSample(Design design, List<WindowCodes> run) {
    boolean fresh = design.modulator().freshRows();
    List<WindowCodes> windows = Views.evenly(run, fresh ? FRESH_WINDOWS : WINDOWS);
    Gaussian signals = design.signal().prior().collapsed();
    Readout readout = design.readout();
    long[][] counts = new long[design.lanes()][CLASSES];
    double plainBits = 0;
    UnaryOperator<double[]> predictor = null;
    for (WindowCodes window : windows) {
      if (fresh || predictor == null) {
        predictor = predictor(design, signals, readout.observe(window).sensing().whole());
      }
      double[] codes = new double[counts.length];
      Arrays.setAll(codes, lane -> window.codes()[lane]);
      double[] misses = predictor.apply(codes);
      for (int lane = 0; lane < misses.length; lane++) {
        int size = (int) Math.min(Integer.MAX_VALUE, Math.round(Math.abs(misses[lane])));
        int low = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(size) - CLASS_BITS);
        counts[lane][(low << (CLASS_BITS - 1)) + (size >> low)]++;
        plainBits += low + (size == 0 ? 0 : 1);
      }
    }
    double bits =
        plainBits / windows.size() + Arrays.stream(counts).mapToDouble(CodeEntropy::entropy).sum();
    return Math.min(bits, design.lanes() * design.image().adcBits()) / design.windowLength();
  }

  /** From a window's codes to their innovations. */
  private static UnaryOperator<double[]> predictor(
      Design design, Gaussian signals, Sensing sensing) {
    Cholesky covariance =
        sensing.covariance(signals.covariance(), design.signal().prior().baselineVariance());
    double[] expected = sensing.rows().times(signals.mean());
    Vectors.scale(expected, 1 / design.codeStep());
    Matrix lower = covariance.lower();
    return codes -> {
      double[] misses = covariance.whiten(Vectors.difference(codes, expected));
      Arrays.setAll(misses, lane -> misses[lane] * lower.get(lane, lane));
      return misses;
    };
  }

  /** In bits, with Miller and Madow's correction for a small sample. */
  private static double entropy(long[] counts) {
    double total = (double) Arrays.stream(counts).sum();
    double nats = -0.5 / total;
    for (long count : counts) {
      double share = (double) count / total;
      nats += count == 0 ? 0 : 0.5 / total - share * StrictMath.log(share);
    }
    return nats / StrictMath.log(2);
  }
}
