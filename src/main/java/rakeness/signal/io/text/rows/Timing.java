package rakeness.signal.io.text.rows;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import rakeness.signal.io.text.cells.Cells;
import rakeness.signal.io.text.cells.Clock;
import rakeness.signal.io.text.layout.Axis;
import rakeness.signal.io.text.layout.Settings;
import rakeness.signal.io.text.layout.Steps;
import rakeness.signal.io.text.layout.Table;
import rakeness.signal.io.text.layout.Title;
import rakeness.support.Feedback;
import rakeness.support.Text;

/** Follows a table's times and its count of samples, and finds its rate or that it has none. */
public final class Timing {
  private final Table table;
  private final Axis axis;
  private final boolean clock;
  private final boolean rateGiven;
  private final Feedback feedback;
  private final Steps steps = new Steps();
  private double lastTime;
  private double midnights;
  private double lastIndex;
  private long skipLine;
  private long rows;

  /** A rate from the user settles whatever the times leave open. */
  public Timing(Table table, Axis axis, boolean rateGiven, Feedback feedback) {
    this.table = table;
    this.axis = axis;
    this.clock = axis.time() >= 0 && table.isClock(axis.time());
    this.rateGiven = rateGiven;
    this.feedback = feedback;
  }

  public void add(Rows row) {
    Cells cells = row.cells();
    if (axis.time() >= 0) {
      double time = clock ? Clock.seconds(cells.text(axis.time())) : cells.number(axis.time());
      if (!Double.isFinite(time)) {
        throw row.wrongCell(axis.time(), "a time");
      }
      if (clock && rows > 0 && Math.abs(lastTime - time - Clock.DAY_SECONDS) < 3600) {
        midnights += Clock.DAY_SECONDS;
      }
      lastTime = time;
      steps.add(time + midnights, cells.line());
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

  /** The rate, once all rows have been added. */
  public @Nullable Double rateHz(Settings settings) {
    OptionalDouble stated = settings.rateHz();
    Double statedHz = stated.isPresent() ? stated.getAsDouble() : null;
    boolean timed = axis.time() >= 0 && rows > 1;
    if (skipLine > 0) {
      uneven(Text.format("its count of samples skips in line %d", skipLine));
      return statedHz;
    }
    if (!timed) {
      return statedHz;
    }
    if (steps.isEven()) {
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

  private void uneven(String evidence) {
    if (!rateGiven) {
      throw table
          .file()
          .refusal(
              "is unevenly sampled: %s; resample it, or give --rate to take its rows as evenly"
                  + " spaced.",
              evidence);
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
