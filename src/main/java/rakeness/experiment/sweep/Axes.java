package rakeness.experiment.sweep;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import rakeness.design.GeneratorKind;
import rakeness.design.plan.DesignRequest;
import rakeness.design.plan.RowBound;
import rakeness.experiment.sweep.Point.Axis;
import rakeness.experiment.sweep.Point.Level;
import rakeness.support.Text;

/** The things that a sweep can vary. Their names head the columns of its tables. */
public final class Axes {
  public static final String GENERATOR = "generator";
  public static final String LANES = "m";
  public static final String BOUND = "r";
  public static final String ADC_BITS = "adc_bits";

  public static final String CALIBRATED = "calibrated";

  private static final MathContext DIGITS = new MathContext(3, RoundingMode.UP);

  private Axes() {}

  public static Axis generators(List<GeneratorKind> kinds) {
    return new Axis(
        GENERATOR,
        earlier ->
            kinds.stream()
                .distinct()
                .map(
                    kind ->
                        level(Text.name(kind), Double.NaN, request -> request.withRows(kind, null)))
                .toList());
  }

  public static Axis lanes(List<Integer> values) {
    return counts(LANES, values, DesignRequest::withLanes);
  }

  public static Axis adcBits(List<Integer> values) {
    return counts(ADC_BITS, values, DesignRequest::withAdcBits);
  }

  /** The values of r for each request whose generator heeds it. */
  public static Axis bounds(Function<DesignRequest, List<Double>> values) {
    return new Axis(
        BOUND,
        earlier ->
            !earlier.request().generator().usesBound()
                ? List.of()
                : values.apply(earlier.request()).stream()
                    .distinct()
                    .sorted()
                    .map(
                        r ->
                            level(
                                BigDecimal.valueOf(r).stripTrailingZeros().toPlainString(),
                                r,
                                request -> request.withRows(request.generator(), r)))
                    .toList());
  }

  /** From nearly white rows to rows as localised as the signal, which is four times the default. */
  public static List<Double> ladder(RowBound bound) {
    return DoubleStream.of(0.125, 0.25, 0.5, 1, 2, 4)
        .map(share -> bound.white() + share * (bound.usual() - bound.white()))
        .mapToObj(r -> Math.min(1, BigDecimal.valueOf(r).round(DIGITS).doubleValue()))
        .toList();
  }

  /** A physical parameter of the front end. Its values are written as in a front-end file. */
  public static Axis frontEnd(String key, List<String> values) {
    List<String> given = values.stream().map(String::strip).distinct().toList();
    List<Level> levels =
        given.stream()
            .map(
                value ->
                    new Level(
                        value,
                        given.indexOf(value),
                        setup ->
                            new Setup(
                                setup.request(),
                                setup.frontEnd().with(key, value),
                                setup.calibrated())))
            .toList();
    return new Axis(key, earlier -> levels);
  }

  /** Calibrated circuits, and if asked for, the same circuits without calibration. */
  public static Axis calibration(boolean withoutToo) {
    Level no = new Level("no", Double.NaN, setup -> setup);
    Level yes =
        new Level("yes", Double.NaN, setup -> new Setup(setup.request(), setup.frontEnd(), true));
    return new Axis(CALIBRATED, earlier -> withoutToo ? List.of(no, yes) : List.of(yes));
  }

  private static Axis counts(
      String name, List<Integer> values, BiFunction<DesignRequest, Integer, DesignRequest> change) {
    return new Axis(
        name,
        earlier ->
            values.stream()
                .distinct()
                .sorted()
                .map(
                    value ->
                        level(value.toString(), value, request -> change.apply(request, value)))
                .toList());
  }

  private static Level level(String label, double position, UnaryOperator<DesignRequest> change) {
    return new Level(label, position, setup -> setup.with(change.apply(setup.request())));
  }
}
