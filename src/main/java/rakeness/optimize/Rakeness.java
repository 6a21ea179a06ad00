package rakeness.optimize;

import rakeness.numeric.Matrix;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * Rakeness ρ of equations (3) and (4), and the range of its bound r. Every correlation is first
 * scaled to unit trace, so i.i.d. rows score 1/N on both measures, whatever the signal.
 */
public final class Rakeness {
  /** How far r goes by default from white rows towards rows as localised as the signal. */
  private static final double DEFAULT_SHARE = 0.25;

  /** Lets the lower limit through when it is typed as the error message prints it. */
  private static final double PRINTED_PRECISION = 1e-5;

  private Rakeness() {}

  /** ρ(a, b): the share of the signal's energy that one unit-energy row collects on average. */
  public static double of(Matrix signal, Matrix rows) {
    return Correlations.unitTrace(signal).dot(Correlations.unitTrace(rows));
  }

  /** ρ(b, b): 1/N for white rows, and 1 for rows that are all alike. */
  public static double self(Matrix rows) {
    return of(rows, rows);
  }

  /** The default r, 1/N + (ρ(a, a) - 1/N) / 4. */
  public static double defaultBound(Matrix signal) {
    double white = 1.0 / signal.rows();
    return white + DEFAULT_SHARE * Math.max(self(signal) - white, 0);
  }

  /**
   * Returns r if it lies from 1/N to 1.
   *
   * @throws InputException with that range otherwise
   */
  public static double requireBound(double r, int length) {
    double white = 1.0 / length;
    if (!(r >= white * (1 - PRINTED_PRECISION) && r <= 1)) {
      throw new InputException(
          Text.format(
              "r = %s is out of range for rows of %d chips; give --r from %s (1/%d, white rows) to"
                  + " 1, or leave it out.",
              Text.number(r), length, Text.number(white), length));
    }
    return Math.max(r, white);
  }
}
