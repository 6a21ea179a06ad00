package rakeness.signal.io.text.cells;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rakeness.signal.StartTime;

/** Reads times such as 0:01.250, 12:00:53.329 and 2024-01-02T12:00:53.329+01:00. */
public final class Clock {
  public static final double DAY_SECONDS = 86_400;

  /** Counting from a recent day keeps a double's precision for the fraction. */
  private static final long FIRST_DAY = LocalDate.of(2025, 1, 1).toEpochDay();

  /** A date that does not begin with its year may be in either order, so it is passed over. */
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)\\[?(?:(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)[T ]"
              + "|\\d\\d?[-/. ]\\w{1,9}[-/. ]\\d{2,4},? )? *"
              + "(?:(?<hours>\\d{1,4}):)?(?<minutes>\\d{1,6}):(?<seconds>\\d\\d(?:[.,]\\d+)?)"
              + " ?(?<half>[AP]M)? ?(?:Z|UTC|(?<zone>[-+]\\d\\d(?::?\\d\\d)?))?(?: [\\d/]{8,10})?]?");

  private Clock() {}

  /** The time in seconds from some origin, or NaN if the text is no time. */
  public static double seconds(String text) {
    Matcher time = TIME.matcher(text);
    if (text.length() > 64 || text.indexOf(':') < 0 || !time.matches()) {
      return Double.NaN;
    }
    int hours = whole(time, "hours");
    if (time.group("half") != null) {
      hours = hours % 12 + (time.group("half").equalsIgnoreCase("PM") ? 12 : 0);
    }
    try {
      long days =
          time.group("year") == null
              ? 0
              : LocalDate.of(whole(time, "year"), whole(time, "month"), whole(time, "day"))
                      .toEpochDay()
                  - FIRST_DAY;
      int zone =
          time.group("zone") == null ? 0 : ZoneOffset.of(time.group("zone")).getTotalSeconds();
      return days * DAY_SECONDS
          + (hours * 3600 + whole(time, "minutes") * 60 - zone)
          + Double.parseDouble(time.group("seconds").replace(',', '.'));
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  /** The moment that a stamp names, or null unless it has a date that begins with its year. */
  public static @Nullable StartTime start(String text) {
    double seconds = seconds(text);
    Matcher time = TIME.matcher(text);
    if (Double.isNaN(seconds) || !time.matches() || time.group("year") == null) {
      return null;
    }
    boolean utc = time.group("zone") != null || text.matches("(?i).*(Z|UTC).*");
    return StartTime.of(LocalDate.ofEpochDay(FIRST_DAY).atStartOfDay(), utc).plusSeconds(seconds);
  }

  private static int whole(Matcher time, String part) {
    return time.group(part) == null ? 0 : Integer.parseInt(time.group(part));
  }
}
