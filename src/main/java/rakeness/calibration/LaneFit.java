package rakeness.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import rakeness.frontend.Calibration;
import rakeness.frontend.LaneResponse;
import rakeness.frontend.LaneResponse.Health;
import rakeness.frontend.WindowCodes;
import rakeness.numeric.Vectors;

/**
 * Fits one lane's {@link LaneResponse} by Gauss-Newton steps. A bench may not flag saturation, so
 * the fit starts from the quieter half of the windows and then takes in those that agree with it.
 */
final class LaneFit {
  private static final int FEWEST_POINTS = 32;
  private static final int MOST_STEPS = 12;
  private static final double WEAKEST_GAIN = 0.02;
  private static final double SIGNIFICANT = 6;
  private static final double POOR = 0.04;

  /** A reading beside the model's value for it, both in codes. */
  record Residual(double predicted, double error) {}

  /**
   * A saturated lane's error, if the share of its offset that had yet to build up were all drift.
   */
  record Crossing(double shareToCome, double error, double deviation) {}

  /** What the fit found, and what it leaves for the ADC to explain. */
  record Outcome(
      LaneResponse response, List<Residual> residuals, List<Crossing> crossings, boolean poor) {}

  private record Point(double[] row, double[] steps, double reading, int saturatedAt) {}

  private final int length;
  private final boolean fresh;
  private final List<Point> whole = new ArrayList<>();
  private final List<Point> saturated = new ArrayList<>();
  private final double[] weights;
  private final double[] slopes;
  private double decay;
  private double gain;
  private double offset;
  private double inputOffset;

  /** Takes the ADC as far as it is known. */
  LaneFit(KnownWindows trials, int lane, Calibration adc) {
    length = trials.image().modulator().windowLength();
    fresh = trials.image().modulator().freshRows();
    weights = new double[length];
    slopes = new double[length];
    int bits = trials.image().adcBits();
    double[] fixedRow = trials.row(0, lane);
    for (int trial = 0; trial < trials.size(); trial++) {
      WindowCodes measurement = trials.measurement(trial);
      int code = measurement.codes()[lane];
      int chip = measurement.saturatedAt()[lane];
      double[] row = fresh ? trials.row(trial, lane) : fixedRow;
      Point point = new Point(row, trials.steps(trial, row), adc.straightened(code, bits), chip);
      if (chip == WindowCodes.NOT_SATURATED && !measurement.isClipped(lane, bits)) {
        whole.add(point);
      } else if (chip != WindowCodes.NOT_SATURATED && Math.abs(code + 0.5) < (1 << bits) / 2 - 1) {
        saturated.add(point);
      }
    }
  }

  /** Takes the share of a reading that may go unexplained, beyond the noise, in a valid one. */
  Outcome fit(double slack) {
    if (whole.size() < FEWEST_POINTS) {
      return failed(Health.STUCK);
    }
    double first = whole.get(0).reading;
    if (whole.stream().allMatch(point -> point.reading == first)) {
      return failed(Math.abs(first) < 0.5 ? Health.DEAD : Health.STUCK);
    }
    setDecay(0);
    step(whole, false);
    if (!followsInput()) {
      return failed(Health.DEAD);
    }
    List<Point> used = byLoudness().subList(0, whole.size() / 2);
    step(used, false);
    for (int round = 0; round < 2; round++) {
      converge(used);
      double tolerance = SIGNIFICANT * noise(residuals(used));
      used = whole.stream().filter(point -> agrees(point, tolerance, slack)).toList();
    }
    converge(used);
    List<Residual> residuals = residuals(used);
    double droop = 1 - Math.exp(-decay);
    LaneResponse response =
        new LaneResponse(Health.GOOD, gain, droop, offset, inputOffset, noise(residuals));
    return new Outcome(
        response,
        residuals,
        saturated.stream().map(point -> crossing(point, response)).toList(),
        isPoor());
  }

  /** Whether the errors are a large share of the readings, and grow with them as noise does not. */
  private boolean isPoor() {
    List<Point> rising = byLoudness();
    List<Point> loud = rising.subList(rising.size() / 2, rising.size());
    ToDoubleFunction<Point> error = point -> Math.abs(point.reading - predict(point));
    double loudError = median(loud, error);
    return loudError > POOR * median(loud, point -> Math.abs(predict(point) - offset))
        && loudError > 3 * median(rising.subList(0, rising.size() / 8), error) + 1;
  }

  private static double median(List<Point> points, ToDoubleFunction<Point> figure) {
    return new Median().evaluate(points.stream().mapToDouble(figure).toArray());
  }

  private Outcome failed(Health health) {
    return new Outcome(
        new LaneResponse(health, 0, 0, 0, 0, LaneResponse.ROUNDING_CODES),
        List.of(),
        List.of(),
        false);
  }

  private boolean followsInput() {
    double[] predicted = whole.stream().mapToDouble(this::predict).toArray();
    double explained = Math.sqrt(StatUtils.variance(predicted) * predicted.length);
    return Math.abs(gain) > WEAKEST_GAIN && explained > SIGNIFICANT * noise(residuals(whole));
  }

  private List<Point> byLoudness() {
    record Ranked(Point point, double swing) {}
    return whole.stream()
        .map(point -> new Ranked(point, swing(point.steps)))
        .sorted(Comparator.comparingDouble(Ranked::swing))
        .map(Ranked::point)
        .toList();
  }

  private static double swing(double[] steps) {
    double sum = 0;
    double largest = 0;
    for (double step : steps) {
      sum += step;
      largest = Math.abs(sum) > largest ? Math.abs(sum) : largest;
    }
    return largest;
  }

  private boolean agrees(Point point, double tolerance, double slack) {
    double predicted = predict(point);
    return Math.abs(point.reading - predicted) < tolerance + slack * Math.abs(predicted);
  }

  private void converge(List<Point> points) {
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      double before = decay;
      step(points, true);
      if (Math.abs(decay - before) < 1e-3) {
        return;
      }
    }
  }

  private void step(List<Point> points, boolean moveDecay) {
    Regression regression = new Regression(4);
    // Rows that hardly change cannot tell the two offsets apart; this leaves the input's at zero.
    regression.add(new double[] {0, 0, 0, 1}, 0);
    for (Point point : points) {
      double[] regressors = {
        Vectors.dot(weights, point.steps),
        moveDecay ? Vectors.dot(slopes, point.steps) : 0,
        1,
        fresh ? Vectors.dot(weights, point.row) : 0
      };
      regression.add(regressors, point.reading);
    }
    double[] solution = regression.solve();
    gain = solution[0];
    offset = solution[2];
    if (Math.abs(gain) > WEAKEST_GAIN) {
      inputOffset = solution[3] / gain;
      setDecay(decay + Math.max(-1, Math.min(1, solution[1] / gain)));
    }
  }

  /** Takes -ln(1 - droop). */
  private void setDecay(double value) {
    double least = -Math.log(1 - LaneResponse.MIN_DROOP / 2);
    decay = Math.max(least, Math.min(-Math.log(1 - LaneResponse.MAX_DROOP) - 1, value));
    Arrays.setAll(weights, chip -> StrictMath.exp(-decay * (length - 1 - chip) / length));
    Arrays.setAll(slopes, chip -> -weights[chip] * (length - 1 - chip) / length);
  }

  private double predict(Point point) {
    double fromOffset = fresh ? inputOffset * Vectors.dot(weights, point.row) : 0;
    return gain * (Vectors.dot(weights, point.steps) + fromOffset) + offset;
  }

  private List<Residual> residuals(List<Point> points) {
    List<Residual> residuals = new ArrayList<>();
    for (Point point : points) {
      double predicted = predict(point);
      residuals.add(new Residual(predicted, point.reading - predicted));
    }
    return residuals;
  }

  private static double noise(List<Residual> residuals) {
    double energy = residuals.stream().mapToDouble(each -> each.error * each.error).sum();
    return Math.max(
        LaneResponse.ROUNDING_CODES, Math.sqrt(energy / Math.max(1, residuals.size() - 4)));
  }

  private Crossing crossing(Point point, LaneResponse response) {
    int chip = point.saturatedAt;
    double last = point.steps[chip] + inputOffset * point.row[chip];
    double before =
        Vectors.dot(weights, point.steps, chip)
            + inputOffset * Vectors.dot(weights, point.row, chip);
    double share = response.driftShare(chip + 0.5, length);
    double predicted = gain * (before / weights[chip] + last / 2) + share * offset;
    return new Crossing(
        1 - share,
        point.reading - predicted,
        Math.hypot(response.noiseCodes(), gain * last / Math.sqrt(12)));
  }
}
