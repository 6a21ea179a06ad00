package rakeness.signal.io.text.rows;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import rakeness.signal.io.core.Steps;
import rakeness.signal.io.core.Timeline;
import rakeness.signal.io.core.Values;
import rakeness.signal.io.text.cells.Cells;
import rakeness.signal.io.text.cells.Clock;
import rakeness.signal.io.text.layout.Axis;
import rakeness.signal.io.text.layout.Settings;
import rakeness.signal.io.text.layout.Table;
import rakeness.signal.io.text.layout.Title;
import rakeness.support.Feedback;
import rakeness.support.Text;

/** Follows a table's times and its count of samples, and finds its rate or that it has none. */
public final class Timing {
  private final Table table;
  private final Axis axis;
  private final boolean clock;
  private final Spacing spacing;
  private final boolean rateGiven;
  private final Feedback feedback;
  private final Steps steps = new Steps();
  private double lastTime;
  private double midnights;
  private double lastIndex;
  private long skipLine;
  private long rows;
  private @Nullable Timeline timeline;

  public Timing(Table table, Axis axis, Spacing spacing, Feedback feedback) {
    this.table = table;
    this.axis = axis;
    this.clock = axis.time() >= 0 && table.isClock(axis.time());
    this.spacing = spacing;
    this.rateGiven = spacing == Spacing.GIVEN;
    this.feedback = feedback;
  }

  public void add(Rows row) {
    Cells cells = row.cells();
    if (axis.time() >= 0) {
      steps.add(time(row), cells.line());
    }
    if (axis.index() >= 0) {
      double index = row.value(axis.index());
      // Counters of a byte or two start again.
      boolean wraps = index == 0 && lastIndex >= 15 && isRoundCount(lastIndex);
      if (rows > 0 && index != lastIndex + 1 && !wraps && skipLine == 0) {
        skipLine = cells.line();
      }
      lastIndex = index;
    }
    rows++;
  }

  /** The uneven times that were kept in place of a rate, once that has been asked for. */
  public @Nullable Timeline timeline() {
    return timeline;
  }

  private double time(Rows row) {
    Cells cells = row.cells();
    double time = clock ? Clock.seconds(cells.text(axis.time())) : cells.number(axis.time());
    if (!Double.isFinite(time)) {
      throw row.wrongCell(axis.time(), "a time");
    }
    if (clock && row.count() > 1 && Math.abs(lastTime - time - Clock.DAY_SECONDS) < 3600) {
      midnights += Clock.DAY_SECONDS;
    }
    lastTime = time;
    return time + midnights;
  }

  /** The rate, once all rows have been added. */
  public @Nullable Double rateHz(Settings settings) {
    OptionalDouble stated = settings.rateHz();
    Double statedHz = stated.isPresent() ? stated.getAsDouble() : null;
    boolean timed = axis.time() >= 0 && rows > 1;
    boolean even = timed && steps.isEven();
    boolean counted = axis.index() >= 0 && skipLine == 0 && statedHz != null;
    if ((spacing == Spacing.RESAMPLED || (spacing == Spacing.KEPT && !counted))
        && timed
        && steps.rises()
        && (!even || skipLine > 0)) {
      double unit =
          unitSeconds(settings, statedHz)
              .orElseThrow(
                  () ->
                      table
                          .file()
                          .refusal(
                              "has uneven times without a unit; put it in their title, as in 'time (ms)'."));
      timeline =
          new Timeline(() -> seconds(unit), 0, (steps.last() - steps.first()) * unit, isLogic());
      return null;
    }
    if (skipLine > 0) {
      uneven(Text.format("its count of samples skips in line %d", skipLine));
      return statedHz;
    }
    if (!timed) {
      return statedHz;
    }
    if (even) {
      return fromTimes(settings, statedHz);
    }
    if (axis.index() >= 0 && statedHz != null) {
      feedback.warn(
          Text.format(
              "The times in %s are uneven, but its count of samples is whole, so took its stated"
                  + " %s Hz.",
              table.file(), Text.number(statedHz)));
    } else {
      uneven(
          Text.format(
              "its times step by %s in line %d and by %s on average",
              Text.number(steps.worstStep()), steps.worstLine(), Text.number(steps.step())));
    }
    return statedHz;
  }

  /** Starts a pass over the times, counted from the first. */
  private Values seconds(double unit) {
    Timing again = new Timing(table, axis, spacing, feedback);
    Rows pass = new Rows(table);
    return new Values() {
      @Override
      protected int decode() {
        if (!pass.advance()) {
          return -1;
        }
        block(1)[0] = (again.time(pass) - steps.first()) * unit;
        return 1;
      }

      @Override
      public void close() {
        pass.close();
      }
    };
  }

  /** A logic analyser writes a row when something changes: whole numbers, and a column of bits. */
  private boolean isLogic() {
    List<double[]> columns =
        Arrays.stream(axis.channels(table))
            .mapToObj(
                column ->
                    table.first().stream()
                        .mapToDouble(row -> row.number(column))
                        .filter(Double::isFinite)
                        .toArray())
            .toList();
    return columns.stream().flatMapToDouble(Arrays::stream).allMatch(value -> value % 1 == 0)
        && columns.stream()
            .anyMatch(column -> Arrays.stream(column).allMatch(value -> value == 0 || value == 1));
  }

  private void uneven(String evidence) {
    if (!rateGiven) {
      throw table
          .file()
          .refusal(
              "is unevenly sampled: %s; give %s--rate to take its rows as evenly spaced.",
              evidence,
              axis.time() >= 0 && steps.rises()
                  ? "--resample and a rate to interpolate them, or "
                  : "");
    }
    feedback.warn(
        Text.format(
            "Took the rows of %s as evenly spaced, as --rate says, though %s.",
            table.file(), evidence));
  }

  private @Nullable Double fromTimes(Settings settings, @Nullable Double statedHz) {
    OptionalDouble unit = unitSeconds(settings, statedHz);
    if (unit.isEmpty()) {
      return statedHz;
    }
    double measuredHz = 1 / (steps.step() * unit.getAsDouble());
    double uncertainty = steps.uncertainty();
    if (statedHz != null && Math.abs(statedHz / measuredHz - 1) <= 2 * uncertainty) {
      return statedHz;
    }
    double rateHz = Steps.roundest(measuredHz, uncertainty);
    if (statedHz != null && Math.abs(statedHz / measuredHz - 1) > 0.01 && !rateGiven) {
      feedback.warn(
          Text.format(
              "The times in %s give %s Hz and its header %s Hz; took the first, and --rate"
                  + " overrules both.",
              table.file(), Text.number(rateHz), Text.number(statedHz)));
    } else if (uncertainty > 1e-3 && !rateGiven) {
      feedback.warn(
          Text.format(
              "The times in %s are coarsely rounded or jittery, so kept every row and took about"
                  + " %s Hz; --rate gives the exact rate.",
              table.file(), Text.number(rateHz)));
    }
    return rateHz;
  }

  private OptionalDouble unitSeconds(Settings settings, @Nullable Double statedHz) {
    OptionalDouble titled =
        clock ? OptionalDouble.of(1) : table.titles().of(axis.time()).unitSeconds();
    if (titled.isPresent()) {
      return titled;
    }
    for (double unit : new double[] {1, 1e-3, 1e-6, 1e-9}) {
      boolean agrees = statedHz != null && Math.abs(statedHz * steps.step() * unit - 1) < 0.05;
      // Unix time, from 2001 to 2096.
      boolean isDate = steps.first() * unit > 1e9 && steps.first() * unit < 4e9;
      if (agrees || isDate) {
        return OptionalDouble.of(unit);
      }
    }
    OptionalDouble set = Title.seconds(settings.timeUnit());
    if (set.isPresent() || statedHz != null || rateGiven) {
      return set;
    }
    boolean seconds = steps.step() < 1 - 1e-9;
    feedback.warn(
        Text.format(
            "The times in %s have no unit and step by %s, so %s; --rate gives the rate.",
            table.file(),
            Text.number(steps.step()),
            seconds ? "took them as seconds" : "they give no rate"));
    return seconds ? OptionalDouble.of(1) : OptionalDouble.empty();
  }

  /** The last value of a counter of whole bits or digits, or of OpenBCI's older one. */
  private static boolean isRoundCount(double last) {
    return Long.bitCount((long) last + 1) == 1 || (last + 1) % 100 == 0 || last == 200;
  }
}
