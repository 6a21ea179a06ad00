package rakeness.design.plan;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import rakeness.chips.Modulator;
import rakeness.chips.RealRows;
import rakeness.chips.RomImage;
import rakeness.chips.StoredRows;
import rakeness.design.Design;
import rakeness.design.GeneratorKind;
import rakeness.numeric.Matrix;
import rakeness.numeric.SymmetricEigen;
import rakeness.numeric.Vectors;
import rakeness.optimize.EigenProblem;
import rakeness.optimize.Rakeness;
import rakeness.signal.io.NdArray;
import rakeness.support.Feedback;
import rakeness.support.InputException;
import rakeness.support.Text;
import rakeness.support.Workers;

/**
 * A user's matrix as the rows of a design. Rows of two levels become chips, which run on any
 * device; any others stay real numbers.
 */
public record OwnRows(Modulator modulator) {
  /**
   * Beyond these norms of the longest row, the converter's gains could not span the lanes' sums.
   */
  private static final double LEAST_NORM = 0.5;

  private static final double MOST_NORM = 512;

  /** Takes the name of the matrix for messages. */
  public static OwnRows of(NdArray array, String name, Feedback feedback) {
    Matrix rows = shaped(array, name);
    double largest = rows.largestMagnitude();
    double[] values = array.values();
    boolean antipodal = Arrays.stream(values).allMatch(value -> isNear(Math.abs(value), largest));
    boolean binary =
        !antipodal && Arrays.stream(values).allMatch(value -> value == 0 || isNear(value, largest));
    warnOfDependence(rows, name, feedback);
    if (antipodal || binary) {
      if (!isNear(largest, 1)) {
        feedback.warn(
            Text.format(
                "%s was divided by %s, which makes its values %s.",
                name, Text.number(largest), binary ? "0 and 1" : "+1 and -1"));
      }
      byte[][] chips = new byte[rows.rows()][rows.columns()];
      for (int place = 0; place < values.length; place++) {
        chips[place / rows.columns()][place % rows.columns()] = (byte) (values[place] > 0 ? 1 : -1);
      }
      return new OwnRows(
          new Modulator(rows.columns(), rows.rows(), new StoredRows(chips), 0, false, binary));
    }
    double norm =
        IntStream.range(0, rows.rows())
            .mapToDouble(lane -> Math.sqrt(Vectors.dot(rows.row(lane), rows.row(lane))))
            .max()
            .orElseThrow();
    boolean suits = norm >= LEAST_NORM && norm <= MOST_NORM;
    if (!suits) {
      feedback.warn(
          Text.format(
              "%s was divided by %s, its largest magnitude, to suit the converter's range.",
              name, Text.number(largest)));
    }
    return new OwnRows(
        new Modulator(
            rows.columns(),
            rows.rows(),
            new RealRows(suits ? rows : rows.scaled(1 / largest)),
            0,
            false,
            false));
  }

  /** Allows for rounding in arithmetic, and no more. */
  private static boolean isNear(double value, double level) {
    return Math.abs(value - level) <= 1e-12 * level;
  }

  private static Matrix shaped(NdArray array, String name) {
    int[] shape = array.shape();
    if (shape.length < 1 || shape.length > 2 || array.values().length == 0) {
      throw new InputException(
          Text.format(
              "%s has the shape %s; give M rows of N values.", name, Arrays.toString(shape)));
    }
    Matrix rows = shape.length == 1 ? Matrix.of(array.values()) : array.toMatrix();
    if (rows.rows() > rows.columns()) {
      throw new InputException(
          Text.format(
              "%s has %d rows of %d values, and a window of N samples has N measurements at most; if it is N x M, transpose it.",
              name, rows.rows(), rows.columns()));
    }
    if (rows.rows() > Modulator.MAX_LANES
        || rows.columns() < Modulator.MIN_WINDOW_LENGTH
        || rows.columns() > Modulator.MAX_WINDOW_LENGTH) {
      throw new InputException(
          Text.format(
              "%s has %d rows of %d values; give up to %d rows of %d to %d.",
              name,
              rows.rows(),
              rows.columns(),
              Modulator.MAX_LANES,
              Modulator.MIN_WINDOW_LENGTH,
              Modulator.MAX_WINDOW_LENGTH));
    }
    if (startsWithCount(rows)) {
      throw new InputException(
          "The first column of "
              + name
              + " counts its rows; save the matrix without it, as index=False does in pandas.");
    }
    for (int lane = 0; lane < rows.rows(); lane++) {
      for (int chip = 0; chip < rows.columns(); chip++) {
        if (!(Math.abs(rows.get(lane, chip)) < 1e100)) {
          throw new InputException(
              Text.format(
                  "%s has %s in row %d, column %d; give finite numbers.",
                  name, rows.get(lane, chip), lane + 1, chip + 1));
        }
      }
      if (Arrays.stream(rows.row(lane)).allMatch(value -> Math.abs(value) < 1e-100)) {
        throw new InputException(
            Text.format(
                "Row %d of %s is all zeros, and would measure nothing; take it out.",
                lane + 1, name));
      }
    }
    return rows;
  }

  /** Three rows could start with 0, 1 and 2 by chance. */
  private static boolean startsWithCount(Matrix rows) {
    double first = rows.get(0, 0);
    return rows.rows() > 3
        && (first == 0 || first == 1)
        && IntStream.range(0, rows.rows()).allMatch(row -> rows.get(row, 0) == first + row);
  }

  private static void warnOfDependence(Matrix rows, String name, Feedback feedback) {
    Matrix products = rows.scaled(1 / rows.largestMagnitude()).transposed().gram();
    double floor = 1e-12 * products.trace();
    long rank =
        Arrays.stream(SymmetricEigen.of(products).values()).filter(value -> value > floor).count();
    if (rank < rows.rows()) {
      feedback.warn(
          Text.format(
              "Only %d of the %d rows of %s are independent; the others add almost nothing.",
              rank, rows.rows(), name));
    }
  }

  /**
   * These rows with the ranges that the designer's signals need, and the optimum to compare with.
   */
  public Design design(Designer designer, DesignRequest request, Workers workers) {
    Matrix signal = designer.signal().correlation();
    double r = Objects.requireNonNullElseGet(request.r(), () -> Rakeness.defaultBound(signal));
    FullScale scale = FullScale.of(modulator, designer.samples(), request.inputPeak(), workers);
    return new Design(
        designer.signal(),
        new RomImage(modulator, request.adcBits(), scale.gainShift()),
        scale.sampleStep(),
        GeneratorKind.OWN,
        r,
        EigenProblem.of(signal).solve(r),
        new double[0]);
  }
}
