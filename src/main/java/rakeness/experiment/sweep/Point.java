package rakeness.experiment.sweep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * One place in a sweep's grid.
 *
 * @param levels by axis, in the order of the axes; an axis that does not apply is absent
 */
public record Point(Map<String, Level> levels, Setup setup) {
  /**
   * One value on an axis.
   *
   * @param position orders the levels along a plot; NaN for those that are series of it
   */
  public record Level(String label, double position, UnaryOperator<Setup> change) {}

  /**
   * Something to vary.
   *
   * @param levels its values, given the earlier axes; none where it makes no difference
   */
  public record Axis(String name, Function<Setup, List<Level>> levels) {}

  /** Every combination of the axes' levels, with the last axis changing fastest. */
  public static List<Point> grid(Setup base, List<Axis> axes) {
    List<Point> points = List.of(new Point(Map.of(), base));
    for (Axis axis : axes) {
      points = points.stream().flatMap(point -> point.along(axis).stream()).toList();
    }
    return points;
  }

  private List<Point> along(Axis axis) {
    List<Point> points =
        axis.levels().apply(setup).stream()
            .map(
                level -> {
                  Map<String, Level> more = new LinkedHashMap<>(levels);
                  more.put(axis.name(), level);
                  return new Point(more, level.change().apply(setup));
                })
            .toList();
    return points.isEmpty() ? List.of(this) : points;
  }

  /** The label on an axis, or nothing. */
  public String label(String axis) {
    Level level = levels.get(axis);
    return level == null ? "" : level.label();
  }

  /** The position on an axis, or NaN. */
  public double position(String axis) {
    Level level = levels.get(axis);
    return level == null ? Double.NaN : level.position();
  }

  /** Names the point for people, and in the journal. */
  public String name() {
    return levels.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + entry.getValue().label())
        .collect(Collectors.joining(", "));
  }
}
